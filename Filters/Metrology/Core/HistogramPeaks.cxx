#include "Metrology/Core/HistogramPeaks.h"

#include <numeric>

namespace tomotract::metrology
{
namespace
{

constexpr double BinRatio = 1.05;
/// Over the valley that parts it from a higher peak.
constexpr double LeastProminence = 1.6;
/// Peaks that are closer, which makes a ratio of 1.34, are one.
constexpr std::ptrdiff_t AlikeBins = 6;

bool IsPeak(std::span<const double> densities, std::ptrdiff_t at, double voxelsPerDensity)
{
  constexpr double FewestVoxels = 15;
  return std::ranges::all_of(std::array{ -1, 1 },
    [&](std::ptrdiff_t way)
    {
      double valley = densities[at];
      std::ptrdiff_t other = at + way;
      for (; other >= 0 && other < std::ssize(densities) && densities[other] <= densities[at];
           other += way)
      {
        valley = std::min(valley, densities[other]);
      }
      const bool isAlone =
        other < 0 || other == std::ssize(densities) || std::abs(other - at) > AlikeBins;
      return isAlone && densities[at] > LeastProminence * valley &&
        (densities[at] - valley) * voxelsPerDensity >
        FewestVoxels + 5 * std::sqrt(valley * voxelsPerDensity);
    });
}

}

HistogramPeaks::HistogramPeaks(const Histogram& values)
  : histogram(values)
  , above(values.counts.size() + 1)
{
  std::partial_sum(values.counts.rbegin(), values.counts.rend(), this->above.rbegin() + 1);
}

double HistogramPeaks::CountAbove(double value) const
{
  const auto bins = static_cast<double>(this->histogram.counts.size());
  const double place = std::clamp(
    (value - this->histogram.low) / (this->histogram.high - this->histogram.low) * bins, 0.0, bins);
  const auto bin = static_cast<std::size_t>(std::min(place, bins - 1));
  return std::lerp(static_cast<double>(this->above[bin]), static_cast<double>(this->above[bin + 1]),
    place - static_cast<double>(bin));
}

double HistogramPeaks::ValueBelow(double count) const
{
  const auto bin =
    std::ranges::lower_bound(this->above, count, std::greater()) - this->above.begin();
  return std::lerp(this->histogram.low, this->histogram.high,
    (static_cast<double>(bin) - 0.5) / static_cast<double>(this->histogram.counts.size()));
}

std::vector<double> HistogramPeaks::Find(double base, double nearest, double end) const
{
  constexpr std::size_t MostBins = 400;
  // So that every bin of the histogram is seen as a part of a slope.
  const double least = (this->histogram.high - this->histogram.low) /
    static_cast<double>(this->histogram.counts.size());
  std::vector<double> distances;
  std::vector<double> densities;
  double distance = std::max(nearest, 2 * least);
  while (distances.size() < MostBins && base + distance / 1.3 < end)
  {
    const double reach = std::max((BinRatio - 1) * distance, least);
    distances.push_back(distance);
    densities.push_back(
      this->CountWithin(base + distance - reach, base + distance + reach) / reach);
    distance *= BinRatio;
  }
  std::vector<double> peaks;
  for (std::ptrdiff_t at = 0; at < std::ssize(densities); ++at)
  {
    if (base + distances[at] / BinRatio < end &&
      IsPeak(densities, at, (BinRatio - 1) * distances[at]))
    {
      const double middle = (this->CountAbove(base + 0.85 * distances[at]) +
                              this->CountAbove(base + 1.15 * distances[at])) /
        2;
      peaks.push_back(this->ValueBelow(middle));
      at += AlikeBins;
    }
  }
  return peaks;
}

}
