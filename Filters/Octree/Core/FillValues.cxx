#include "Octree/Core/FillValues.h"

#include "Common/Core/Grid/ValueCounter.h"
#include "Common/Core/Math/Sampling.h"
#include "Octree/Core/MaterialLevels.h"

#include <numeric>

namespace tomotract::octree
{
namespace
{

double TotalOf(const Histogram& histogram)
{
  return static_cast<double>(std::reduce(histogram.counts.begin(), histogram.counts.end()));
}

bool AreStrays(double count, double all)
{
  return count < 8 + 1e-4 * all;
}

bool IsLimitOf(ScalarType type, double value)
{
  return VisitScalarType(type,
    [&]<typename Value>(Value) {
      return sizeof(Value) > 1 && value == static_cast<double>(std::numeric_limits<Value>::max());
    });
}

struct Crowd
{
  ValueRange range;
  bool hasNearlyAll = false;
};

/// The values around the one nearest to 0, up to the middle of a vast gap. Nothing if that is all.
std::optional<Crowd> CrowdOf(const ValueSummary& summary, ScalarType type)
{
  constexpr double GapPerWidth = 100;
  constexpr std::size_t MostStandIns = 3;
  const auto& [low, high, counts] = summary.histogram;
  const auto valueAt = [&](double bin)
  {
    return std::lerp(summary.histogram.low, summary.histogram.high,
      bin / static_cast<double>(summary.histogram.counts.size()));
  };
  std::vector<double> bins;
  for (std::size_t bin = 0; bin < counts.size(); ++bin)
  {
    bins.insert(bins.end(), counts[bin] > 0 ? 1 : 0, static_cast<double>(bin) + 0.5);
  }
  if (bins.size() < 2)
  {
    return std::nullopt;
  }
  std::size_t first =
    std::ranges::min_element(bins, {}, [&](double bin) { return std::abs(valueAt(bin)); }) -
    bins.begin();
  std::size_t last = first;
  for (bool grows = true; grows;)
  {
    const double width = bins[last] - bins[first] + 1;
    // An integer has no room for a vast gap, and its greatest value is the usual stand-in.
    const bool isLimitNext = last + 2 == bins.size() && IsLimitOf(type, summary.range.high);
    const bool below = first > 0 && bins[first] - bins[first - 1] < GapPerWidth * width;
    const bool above = last + 1 < bins.size() &&
      bins[last + 1] - bins[last] < (isLimitNext ? 1 : GapPerWidth) * width;
    first -= below ? 1 : 0;
    last += above ? 1 : 0;
    grows = below || above;
  }
  const auto all = TotalOf(summary.histogram);
  const auto within =
    static_cast<double>(std::reduce(counts.begin() + static_cast<std::ptrdiff_t>(bins[first]),
      counts.begin() + static_cast<std::ptrdiff_t>(bins[last]) + 1));
  if (within == all ||
    (bins.size() - (last - first + 1) > MostStandIns && !AreStrays(all - within, all)))
  {
    return std::nullopt;
  }
  return Crowd{ { first > 0 ? valueAt((bins[first - 1] + bins[first]) / 2) : -ValueRange::Far,
                  last + 1 < bins.size() ? valueAt((bins[last] + bins[last + 1]) / 2)
                                         : ValueRange::Far },
    AreStrays(all - within, all) };
}

ValueSummary SummaryWithin(const Volume& volume, const ValueRange& valid, const Monitor& monitor)
{
  constexpr std::size_t MostBlocks = 512;
  const std::vector<VoxelRange> blocks = BlocksOf(volume.Grid().size);
  const std::size_t count = std::min(blocks.size(), MostBlocks);
  ValueCounter counter(ScalarType::Float64);
  for (std::size_t at = 0; at < count; ++at)
  {
    monitor.Progress(static_cast<double>(at) / static_cast<double>(count));
    const VoxelRange& voxels = blocks[SampledIndex(at, count, blocks.size())];
    std::vector<double> kept;
    VisitScalarType(volume.Type(),
      [&]<typename Value>(Value)
      {
        std::vector<Value> values(voxels.Count());
        volume.Read(voxels, std::as_writable_bytes(std::span(values)));
        for (const Value value : values)
        {
          if (const auto real = static_cast<double>(value); real >= valid.low && real <= valid.high)
          {
            kept.push_back(real);
          }
        }
      });
    const Index size{ std::ssize(kept), 1, 1 };
    const VoxelBlock block{ std::as_bytes(std::span(kept)).data(), ScalarType::Float64, size,
      size };
    if (!kept.empty())
    {
      counter.Add(block, RangeOf(block));
    }
  }
  return ValueCounter::Summarize({ &counter, 1 }, ScalarType::Float64);
}

}

UsualValues WithoutFillValues(const Volume& volume, ValueSummary summary, const Monitor& monitor)
{
  // One stand-in may hide another.
  constexpr int MostRounds = 3;
  UsualValues usual{ std::move(summary) };
  UsualValues inner = usual;
  for (int round = 0; round < MostRounds; ++round)
  {
    const std::optional<Crowd> crowd = CrowdOf(inner, volume.Type());
    if (!crowd)
    {
      break;
    }
    const ValueRange valid{ std::max(crowd->range.low, inner.valid.low),
      std::min(crowd->range.high, inner.valid.high) };
    inner = { SummaryWithin(volume, valid, monitor), valid };
    // A few values are no image: they may be the faint rim of a part without noise.
    constexpr std::ptrdiff_t FewestValues = 16;
    if (std::ranges::count_if(
          inner.histogram.counts, [](std::uint64_t count) { return count > 0; }) >= FewestValues &&
      (crowd->hasNearlyAll || HasTwoClasses(inner.histogram)))
    {
      inner.range.hasNonFinite = usual.range.hasNonFinite;
      usual = inner;
    }
  }
  return usual;
}

}
