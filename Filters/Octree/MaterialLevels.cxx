#include "MaterialLevels.h"

#include <numeric>
#include <optional>

namespace tomotract::octree
{
namespace
{

using Counts = std::span<const std::uint64_t>;

double Sum(Counts counts, std::size_t first, std::size_t end)
{
  return static_cast<double>(std::reduce(&counts[first], &counts[first] + (end - first)));
}

std::size_t MedianBin(Counts counts, std::size_t first, std::size_t end)
{
  double rest = Sum(counts, first, end) / 2;
  while ((rest -= static_cast<double>(counts[first])) > 0)
  {
    ++first;
  }
  return first;
}

/// In bins.
struct Split
{
  std::size_t lowerMedian;
  /// The first bin of the upper class.
  std::size_t border;
  std::size_t upperMedian;
  /// The share of the variance that lies between the classes.
  double separation;
};

/// Otsu's method on the bins from `first` on. Nothing unless two of them hold values.
std::optional<Split> SplitBins(Counts counts, std::size_t first)
{
  double total = 0;
  double sum = 0;
  double squares = 0;
  for (std::size_t bin = first; bin < counts.size(); ++bin)
  {
    const auto count = static_cast<double>(counts[bin]);
    total += count;
    sum += count * static_cast<double>(bin);
    squares += count * static_cast<double>(bin * bin);
  }
  double best = 0;
  std::size_t firstBest = 0;
  std::size_t lastBest = 0;
  double lower = 0;
  double lowerSum = 0;
  for (std::size_t border = first + 1; border < counts.size(); ++border)
  {
    lower += static_cast<double>(counts[border - 1]);
    lowerSum += static_cast<double>(counts[border - 1]) * static_cast<double>(border - 1);
    if (lower == 0 || lower == total)
    {
      continue;
    }
    const double distance = (sum - lowerSum) / (total - lower) - lowerSum / lower;
    const double between = lower * (total - lower) / total * distance * distance;
    firstBest = between > best ? border : firstBest;
    lastBest = between >= best ? border : lastBest;
    best = std::max(best, between);
  }
  if (best == 0)
  {
    return std::nullopt;
  }
  // Every border in a gap between the classes is as good as its middle.
  const std::size_t border = (firstBest + lastBest) / 2;
  return Split{ MedianBin(counts, first, border), border, MedianBin(counts, border, counts.size()),
    best / (squares - sum * sum / total) };
}

/// Air without noise is a spike too, but partial volumes join it to the material. Padding stands
/// apart, below noisy air and a material that make two clear classes of their own.
bool IsPadding(Counts counts, std::size_t spike, const Split& rest)
{
  // Otsu's method finds 0.64 in one Gaussian, and 0.75 in a flat histogram.
  constexpr double ClearSeparation = 0.78;
  const double air = Sum(counts, spike + 1, rest.border);
  const double gap = Sum(counts, spike + 1, spike + 1 + (rest.lowerMedian - spike) / 4);
  return rest.separation > ClearSeparation && gap < 1e-3 * air &&
    static_cast<double>(counts[rest.lowerMedian]) < 0.9 * air;
}

}

MaterialLevels FindMaterialLevels(const Histogram& histogram, const ValueRange& range)
{
  if (range.IsEmpty())
  {
    return {};
  }
  const Counts counts = histogram.counts;
  std::optional<Split> split = SplitBins(counts, 0);
  if (!split)
  {
    return { range.low, std::midpoint(range.low, range.high), range.high };
  }
  const auto lowest = static_cast<std::size_t>(
    std::ranges::find_if(counts, [](std::uint64_t count) { return count > 0; }) - counts.begin());
  if (const auto rest = SplitBins(counts, lowest + 1); rest && IsPadding(counts, lowest, *rest))
  {
    split = rest;
  }
  const auto valueAt = [&](std::size_t bin, double within)
  {
    const double share = (static_cast<double>(bin) + within) / static_cast<double>(counts.size());
    return std::clamp(std::lerp(histogram.low, histogram.high, share), range.low, range.high);
  };
  return { valueAt(split->lowerMedian, 0.5), valueAt(split->border, 0),
    valueAt(split->upperMedian, 0.5) };
}

}
