#include "Common/Core/Grid/MapThreshold.h"

#include "Common/Core/Math/Distributions.h"

#include <functional>

namespace tomotract
{
namespace
{

constexpr double ChanceOfNoise = 0.001;

double WidthOfBins(const Histogram& histogram)
{
  return (histogram.high - histogram.low) / static_cast<double>(histogram.counts.size());
}

double MiddleOfBin(const Histogram& histogram, std::size_t bin)
{
  return histogram.low + (static_cast<double>(bin) + 0.5) * WidthOfBins(histogram);
}

double CountBetween(const Histogram& histogram, double from, double to)
{
  double count = 0;
  for (std::size_t bin = 0; bin < histogram.counts.size(); ++bin)
  {
    const double value = MiddleOfBin(histogram, bin);
    count += value >= from && value <= to ? static_cast<double>(histogram.counts[bin]) : 0;
  }
  return count;
}

/// Of the absolute values, without those next to zero.
Histogram Magnitudes(const Histogram& histogram)
{
  const double width = WidthOfBins(histogram);
  const double reach = std::max(-histogram.low, histogram.high);
  Histogram folded{ 0, reach, std::vector<std::uint64_t>(histogram.counts.size()) };
  const std::size_t last = folded.counts.size() - 1;
  for (std::size_t bin = 0; bin <= last; ++bin)
  {
    if (const double size = std::abs(MiddleOfBin(histogram, bin)); size > 0.75 * width)
    {
      folded.counts[std::min(static_cast<std::size_t>(size / WidthOfBins(folded)), last)] +=
        histogram.counts[bin];
    }
  }
  return folded;
}

double CriticalValue(const std::function<double(double)>& tail)
{
  double low = 0;
  double high = 1;
  for (int step = 0; step < 64 && tail(high) > ChanceOfNoise; ++step)
  {
    high *= 2;
  }
  for (int step = 0; step < 60; ++step)
  {
    const double middle = (low + high) / 2;
    (tail(middle) > ChanceOfNoise ? low : high) = middle;
  }
  return high;
}

std::optional<double> CriticalValueOf(const Meaning& meaning)
{
  // The distributions hardly change beyond this, and their series would be slow.
  constexpr double MostFreedom = 1e6;
  const double first = std::min(meaning.degreesOfFreedom[0], MostFreedom);
  const double second = std::min(meaning.degreesOfFreedom[1], MostFreedom);
  const auto student = [first](double t) { return TailOfStudent(t, first); };
  if (meaning.kind == ValueKind::Z || (meaning.kind == ValueKind::T && !(first >= 1)))
  {
    return CriticalValue(TailOfNormal);
  }
  if (meaning.kind == ValueKind::P)
  {
    return ChanceOfNoise;
  }
  if (meaning.kind == ValueKind::MinusLog10P)
  {
    return -std::log10(ChanceOfNoise);
  }
  if (!(first >= 1) || (meaning.kind == ValueKind::F && !(second >= 1)))
  {
    return std::nullopt;
  }
  switch (meaning.kind)
  {
    case ValueKind::T:
      return CriticalValue(student);
    case ValueKind::Correlation:
      return 1 / std::sqrt(1 + first / std::pow(CriticalValue(student), 2));
    case ValueKind::F:
      return CriticalValue([=](double f) { return TailOfFisher(f, first, second); });
    case ValueKind::ChiSquare:
      return CriticalValue([=](double sum) { return TailOfChiSquare(sum, first); });
    default:
      return std::nullopt;
  }
}

}

double QuantileOf(const Histogram& histogram, double share, double from, double to)
{
  const double wanted = share * CountBetween(histogram, from, to);
  double count = 0;
  for (std::size_t bin = 0; bin < histogram.counts.size(); ++bin)
  {
    const double value = MiddleOfBin(histogram, bin);
    if (value >= from && value <= to && histogram.counts[bin] > 0 &&
      (count += static_cast<double>(histogram.counts[bin])) >= wanted)
    {
      return value;
    }
  }
  return std::numeric_limits<double>::quiet_NaN();
}

bool LooksLikeSignedMap(const Histogram& histogram)
{
  constexpr double Far = ValueRange::Far;
  const double gap = 0.75 * WidthOfBins(histogram);
  const double below = CountBetween(histogram, -Far, -gap);
  const double above = CountBetween(histogram, gap, Far);
  const double lowTail = -QuantileOf(histogram, 0.01, -Far, -gap);
  const double highTail = QuantileOf(histogram, 0.99, gap, Far);
  // The air of a CT scan is a peak far below zero, and no tail.
  constexpr double DenserThanAir = -700;
  const bool hasAir = std::abs(QuantileOf(histogram, 0.5, -Far, -gap)) > -DenserThanAir;
  return std::min(below, above) > 0.01 * (below + above) && !hasAir &&
    std::min(lowTail, highTail) > 0.1 * std::max(lowTail, highTail);
}

double ThresholdOfMap(const Meaning& meaning, const Histogram& histogram)
{
  if (const std::optional<double> critical = CriticalValueOf(meaning))
  {
    return *critical;
  }
  if (histogram.counts.empty())
  {
    return 0;
  }
  const Histogram sizes = Magnitudes(histogram);
  const double median = QuantileOf(sizes, 0.5);
  const double least = QuantileOf(sizes, 0) - 1.5 * WidthOfBins(histogram);
  // Half of the values of a normal distribution are within so many deviations.
  constexpr double MedianDeviations = 0.6744897501960817;
  const double ofNoise = CriticalValue(TailOfNormal) * median / MedianDeviations;
  const bool hasNoise = QuantileOf(sizes, 0.02) < 0.2 * median;
  const bool isSigned = histogram.low < -WidthOfBins(histogram);
  if (hasNoise && (isSigned || ofNoise < QuantileOf(sizes, 1)))
  {
    return ofNoise;
  }
  return least > 0 ? least : std::isnan(least) ? 0 : WidthOfBins(histogram) / 2;
}

}
