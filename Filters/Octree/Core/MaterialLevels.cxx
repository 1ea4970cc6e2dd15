#include "Octree/Core/MaterialLevels.h"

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

/// In distances between the quartiles, which makes 6.5 standard deviations of noise.
constexpr double TailStart = 4.8;
constexpr double LeastTailVoxels = 8;
/// A separation below this may be that of noise alone.
constexpr double OneClass = 0.68;

class Quantiles
{
public:
  explicit Quantiles(const Histogram& histogram)
    : low(histogram.low)
    , width((histogram.high - histogram.low) / static_cast<double>(histogram.counts.size()))
    , upTo(histogram.counts.size())
  {
    std::partial_sum(histogram.counts.begin(), histogram.counts.end(), this->upTo.begin());
  }

  double Total() const { return static_cast<double>(this->upTo.back()); }

  /// By the middles of their bins.
  double CountBelow(double value) const
  {
    const double bins = std::clamp(std::ceil((value - this->low) / this->width - 0.5), 0.0,
      static_cast<double>(this->upTo.size()));
    return bins == 0 ? 0 : static_cast<double>(this->upTo[static_cast<std::size_t>(bins) - 1]);
  }

  double ValueAt(double count) const
  {
    const auto bin = std::upper_bound(this->upTo.begin(), this->upTo.end() - 1, count);
    return this->low + (static_cast<double>(bin - this->upTo.begin()) + 0.5) * this->width;
  }

private:
  double low;
  double width;
  std::vector<std::uint64_t> upTo;
};

/// Where nearly all voxels are of one class, Otsu's method splits its noise.
void SplitOffTail(const Quantiles& values, MaterialLevels& levels)
{
  const double total = values.Total();
  const double middle = values.ValueAt(total / 2);
  const double reach = TailStart * (values.ValueAt(total * 3 / 4) - values.ValueAt(total / 4));
  if (levels.material - levels.air > reach)
  {
    return;
  }
  const double below = values.CountBelow(middle - reach);
  const double above = total - values.CountBelow(middle + reach);
  // The values of a small body lie mostly on the slope of its edge.
  constexpr double outermost = 0.15;
  if (reach > 0 && std::max(below, above) >= LeastTailVoxels)
  {
    levels.air = above >= below ? middle : values.ValueAt(outermost * below);
    levels.material = above >= below ? values.ValueAt(total - outermost * above) : middle;
    levels.threshold = std::midpoint(levels.air, levels.material);
  }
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
  MaterialLevels levels{ valueAt(split->lowerMedian, 0.5), valueAt(split->border, 0),
    valueAt(split->upperMedian, 0.5) };
  if (split->separation < OneClass)
  {
    SplitOffTail(Quantiles(histogram), levels);
  }
  return levels;
}

MaterialLevels LevelsAround(const Histogram& histogram, double threshold)
{
  const Quantiles values(histogram);
  const double below = std::clamp(values.CountBelow(threshold), 1.0, values.Total() - 1);
  return { std::min(values.ValueAt(below / 2), threshold), threshold,
    std::max(values.ValueAt((below + values.Total()) / 2), threshold) };
}

}
