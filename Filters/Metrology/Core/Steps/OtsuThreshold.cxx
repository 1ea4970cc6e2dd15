#include "Metrology/Core/Steps/OtsuThreshold.h"

#include "Common/Core/Errors.h"
#include "Common/Core/ItkCompiler.h"
#include "Common/Core/MonitorPart.h"
#include "Common/Core/Parallel.h"
#include "Metrology/Core/ScanLevels.h"
#include "Octree/Core/FillValues.h"

#include <itkHistogram.h>
#include <itkOtsuThresholdCalculator.h>

namespace tomotract::metrology
{
namespace
{

/// How many bins lie below the threshold. ITK is given bins of width 1, because its sums of squares
/// would overflow or lose their digits with some of the values that a scan can hold.
double BinsBelowThreshold(const std::vector<std::uint64_t>& counts)
{
  using Histogram = itk::Statistics::Histogram<double>;
  Histogram::SizeType size(1);
  Histogram::MeasurementVectorType low(1);
  Histogram::MeasurementVectorType high(1);
  size[0] = counts.size();
  low[0] = 0;
  high[0] = static_cast<double>(counts.size());
  const auto histogram = Histogram::New();
  histogram->SetMeasurementVectorSize(1);
  histogram->Initialize(size, low, high);
  for (std::size_t bin = 0; bin < counts.size(); ++bin)
  {
    histogram->SetFrequency(bin, counts[bin]);
  }
  const auto calculator = itk::OtsuThresholdCalculator<Histogram, double>::New();
  calculator->SetInput(histogram);
  calculator->SetReturnBinMidpoint(false);
  calculator->Update();
  return std::round(calculator->GetThreshold());
}

}

double OtsuThreshold(const Volume& volume, const Monitor& monitor)
{
  const ValueSummary summary = octree::WithoutFillValues(
    volume, volume.Summarize(PartOf(monitor, 0, 0.4)), PartOf(monitor, 0.4, 0.5));
  try
  {
    FindScanLevels(volume, std::nan(""), PartOf(monitor, 0.5, 1));
  }
  catch (const Error& noContrast)
  {
    if (!(summary.range.low < summary.range.high))
    {
      throw;
    }
    monitor.Warn(noContrast.what());
  }
  const auto& [low, high, counts] = summary.histogram;
  const auto bins = static_cast<double>(counts.size());
  return bins < 2 ? summary.range.high
                  : low + BinsBelowThreshold(counts) * (high / bins - low / bins);
}

void FillMask(
  const Volume& volume, double threshold, std::span<std::uint8_t> mask, const Monitor& monitor)
{
  const Index& size = volume.Grid().size;
  const auto fillSlice = [&](std::size_t slice)
  {
    const auto z = static_cast<std::int64_t>(slice);
    VisitScalarType(volume.Type(),
      [&]<typename Value>(Value)
      {
        std::vector<Value> values(size[0] * size[1]);
        volume.Read(
          { { 0, 0, z }, { size[0], size[1], z + 1 } }, std::as_writable_bytes(std::span(values)));
        std::transform(values.begin(), values.end(), &mask[slice * values.size()],
          [threshold](Value value) { return static_cast<double>(value) >= threshold; });
      });
  };
  ForEachJob(size[2], fillSlice, monitor);
}

}
