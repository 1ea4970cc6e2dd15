#include "Octree/Core/MaterialLevels.h"

#include <numeric>
#include <utility>

namespace tomotract::octree
{
namespace
{

using Counts = std::span<const std::uint64_t>;

/// Separations. Otsu's method finds 0.64 in one Gaussian, and 0.75 in a flat histogram.
constexpr double OneClass = 0.68;
constexpr double TwoClasses = 0.78;
/// In standard deviations.
constexpr double NoiseReach = 6.5;
constexpr double LeastTailVoxels = 8;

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
struct BinSplit
{
  std::size_t lowerMedian;
  /// The first bin of the upper class.
  std::size_t border;
  std::size_t upperMedian;
  /// The share of the variance that lies between the classes.
  double separation;
};

/// Otsu's method. Nothing unless two bins hold values.
std::optional<BinSplit> SplitBins(Counts counts)
{
  double total = 0;
  double sum = 0;
  double squares = 0;
  for (std::size_t bin = 0; bin < counts.size(); ++bin)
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
  for (std::size_t border = 1; border < counts.size(); ++border)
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
  return BinSplit{ MedianBin(counts, 0, border), border, MedianBin(counts, border, counts.size()),
    best / (squares - sum * sum / total) };
}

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

  double BinWidth() const { return this->width; }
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

std::size_t LowestBin(Counts counts)
{
  return std::ranges::find_if(counts, [](std::uint64_t count) { return count > 0; }) -
    counts.begin();
}

/// Where nearly all voxels are of one class, Otsu's method splits its noise. The other class is
/// then what lies beyond that noise, if anything does.
std::optional<MaterialLevels> LevelsOfTail(const Histogram& histogram, const BinSplit& split)
{
  const Quantiles values(histogram);
  const double total = values.Total();
  const auto at = [&](double share) { return values.ValueAt(share * total); };
  // Scanners often clip the air's noise at 0. Its upper side still tells its width.
  const double lowest = static_cast<double>(histogram.counts[LowestBin(histogram.counts)]) / total;
  const bool isClipped = lowest > 0.25 && lowest < 0.75 && at(0.75) - at(0) > 2 * values.BinWidth();
  const double deviation = isClipped ? (at(0.98) - at(0.75)) / 1.38 : (at(0.75) - at(0.25)) / 1.35;
  const double reach = NoiseReach * deviation;
  if ((split.separation > OneClass && !isClipped) ||
    static_cast<double>(split.upperMedian - split.lowerMedian) * values.BinWidth() > reach)
  {
    return std::nullopt;
  }
  const double middle = at(0.5);
  const double below = values.CountBelow(middle - reach);
  const double above = total - values.CountBelow(middle + reach);
  // The values of a small body lie mostly on the slope of its edge.
  constexpr double outermost = 0.15;
  const double air = above >= below ? middle : values.ValueAt(outermost * below);
  const double material = above >= below ? values.ValueAt(total - outermost * above) : middle;
  // Clipped values may also be those of a material, which thin out more slowly than noise.
  if (std::max(below, above) < LeastTailVoxels || (isClipped && material - air < 1.5 * reach))
  {
    return std::nullopt;
  }
  return MaterialLevels{ air, std::midpoint(air, material), material };
}

/// Air without noise is a spike too, but partial volumes join it to the material. Padding stands
/// apart, below noisy air and a material that make two classes of their own.
void DropPadding(Histogram& histogram)
{
  const std::size_t spike = LowestBin(histogram.counts);
  Histogram rest = histogram;
  const auto padding = static_cast<double>(std::exchange(rest.counts[spike], 0));
  const std::optional<BinSplit> split = SplitBins(rest.counts);
  if (!split)
  {
    return;
  }
  const double air = Sum(rest.counts, 0, split->border);
  const double gap = Sum(rest.counts, 0, spike + 1 + (split->lowerMedian - spike) / 4);
  if (gap >= 1e-3 * air || static_cast<double>(rest.counts[split->lowerMedian]) >= 0.9 * air)
  {
    return;
  }
  // The corners around a round field of view are 21% of a scan. Far more is air that was masked.
  const double inside = Sum(rest.counts, 0, rest.counts.size());
  const auto hasSmallPart = [&]
  {
    const std::optional<MaterialLevels> tail = LevelsOfTail(rest, *split);
    return tail && Quantiles(rest).CountBelow(tail->threshold) > inside / 2;
  };
  if (split->separation > TwoClasses || (padding < 0.3 * (padding + inside) && hasSmallPart()))
  {
    histogram = std::move(rest);
  }
}

/// A few hot voxels, or grains of metal, may outweigh a faint part in Otsu's method.
void DropSpecks(Histogram& histogram, const BinSplit& split)
{
  const double specks = Sum(histogram.counts, split.border, histogram.counts.size());
  const Counts rest = Counts(histogram.counts).first(split.border);
  const std::optional<BinSplit> inner = SplitBins(rest);
  // Noise that spans only a few bins may look like two classes.
  constexpr std::size_t leastBins = 8;
  constexpr double voxelsPerSpeck = 100;
  if (inner && inner->separation > TwoClasses &&
    inner->upperMedian - inner->lowerMedian >= leastBins &&
    std::min(Sum(rest, 0, inner->border), Sum(rest, inner->border, rest.size())) >
      voxelsPerSpeck * specks)
  {
    std::ranges::fill(std::span(histogram.counts).subspan(split.border), 0);
  }
}

}

MaterialLevels FindMaterialLevels(const Histogram& histogram, const ValueRange& range)
{
  if (range.IsEmpty())
  {
    return {};
  }
  Histogram kept = histogram;
  if (SplitBins(kept.counts))
  {
    DropPadding(kept);
  }
  if (const std::optional<BinSplit> first = SplitBins(kept.counts))
  {
    DropSpecks(kept, *first);
  }
  const std::optional<BinSplit> split = SplitBins(kept.counts);
  if (!split)
  {
    return { range.low, std::midpoint(range.low, range.high), range.high };
  }
  const auto valueAt = [&](std::size_t bin, double within)
  {
    const double share =
      (static_cast<double>(bin) + within) / static_cast<double>(kept.counts.size());
    return std::clamp(std::lerp(kept.low, kept.high, share), range.low, range.high);
  };
  return LevelsOfTail(kept, *split)
    .value_or(MaterialLevels{ valueAt(split->lowerMedian, 0.5), valueAt(split->border, 0),
      valueAt(split->upperMedian, 0.5) });
}

std::optional<MaterialLevels> FindLightMaterial(
  const Histogram& histogram, const MaterialLevels& levels)
{
  const Quantiles values(histogram);
  const double contrast = levels.material - levels.air;
  const auto within = [&](double middle, double reach)
  { return values.CountBelow(middle + reach) - values.CountBelow(middle - reach); };
  std::optional<MaterialLevels> found;
  double most = 0.05 * (values.Total() - values.CountBelow(levels.threshold));
  constexpr int Steps = 40;
  for (int step = 0; step < Steps; ++step)
  {
    // The edges of the dense material fill all grays between evenly, so only a peak counts.
    const double height = 0.4 * contrast * std::pow(0.9, step);
    const double reach = height / 8;
    const double peak = within(levels.air + height, reach);
    const double around =
      std::max(within(levels.air + height / 2, reach), within(levels.air + 1.5 * height, reach));
    if (reach > values.BinWidth() && peak > most && peak > 3 * around &&
      peak < 4 * within(levels.air, height / 2))
    {
      most = peak;
      found = { levels.air, levels.air + height / 2, levels.air + height };
    }
  }
  return found;
}

bool HasTwoClasses(const Histogram& histogram)
{
  const std::optional<BinSplit> split = SplitBins(histogram.counts);
  return split && (split->separation > OneClass || LevelsOfTail(histogram, *split));
}

MaterialLevels LevelsAround(const Histogram& histogram, double threshold)
{
  const Quantiles values(histogram);
  const double below = std::clamp(values.CountBelow(threshold), 1.0, values.Total() - 1);
  return { std::min(values.ValueAt(below / 2), threshold), threshold,
    std::max(values.ValueAt((below + values.Total()) / 2), threshold) };
}

}
