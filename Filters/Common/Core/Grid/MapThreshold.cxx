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

/// On a logarithmic scale, normal magnitudes crowd at their standard deviation. Signal, and the rim
/// of slight values that resampling leaves, are spread too thinly there to move that place.
double DeviationOfNoise(const Histogram& sizes)
{
  constexpr double StepsInE = 40;
  constexpr int Steps = 520;
  std::array<double, Steps> counts{};
  for (std::size_t bin = 0; bin < sizes.counts.size(); ++bin)
  {
    const long step = std::lround(StepsInE * std::log(sizes.high / MiddleOfBin(sizes, bin)));
    counts[std::min<long>(step, Steps - 1)] += static_cast<double>(sizes.counts[bin]);
  }
  const auto crowdAt = [&](int place)
  {
    double crowd = 0;
    for (int step = 0; step < Steps; ++step)
    {
      const double squared = counts[step] > 0 ? std::exp(2 * (place - step) / StepsInE) : 0;
      crowd += counts[step] * squared * std::exp(-squared);
    }
    return crowd;
  };
  std::array<double, Steps> crowds{};
  std::ranges::generate(crowds, [&, place = 0]() mutable { return crowdAt(place++); });
  const auto best = static_cast<int>(std::ranges::max_element(crowds) - crowds.begin());
  const double before = crowdAt(best - 1) - crowds[best];
  const double after = crowdAt(best + 1) - crowds[best];
  return sizes.high * std::exp(-(best + (before - after) / (2 * (before + after))) / StepsInE);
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
  if (meaning.kind == ValueKind::F && !(first >= 1 && second >= 1))
  {
    // Of one contrast and many samples. More contrasts would lower it.
    return CriticalValue([](double f) { return TailOfChiSquare(f, 1); });
  }
  if (!(first >= 1))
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

bool LooksLikeShares(const Histogram& histogram)
{
  const double width = WidthOfBins(histogram);
  if (histogram.counts.empty() || QuantileOf(histogram, 0) < -width ||
    QuantileOf(histogram, 1) > 1 + width)
  {
    return false;
  }
  const auto quantile = [&](double share)
  { return QuantileOf(histogram, share, width, 1 - width); };
  const double least = quantile(0);
  const double median = quantile(0.5);
  // After a threshold, the least values are the commonest.
  const bool isCut =
    least > 0.5 || (least > 0.05 && quantile(0.1) - least < 0.3 * (median - least));
  return CountBetween(histogram, 0.2, 1 - width) > 1000 && median > 0.2 && !isCut;
}

double ThresholdOfMap(const Meaning& meaning, const Histogram& histogram)
{
  if (const std::optional<double> critical = CriticalValueOf(meaning))
  {
    return *critical;
  }
  if (histogram.counts.empty() || !(histogram.low < histogram.high))
  {
    return 0;
  }
  const Histogram sizes = Magnitudes(histogram);
  const double median = QuantileOf(sizes, 0.5);
  const double least = QuantileOf(sizes, 0) - 1.5 * WidthOfBins(histogram);
  const double ofNoise = CriticalValue(TailOfNormal) * DeviationOfNoise(sizes);
  const bool hasNoise = QuantileOf(sizes, 0.02) < 0.2 * median;
  const bool isSigned = histogram.low < -WidthOfBins(histogram);
  if (hasNoise && (isSigned || ofNoise < QuantileOf(sizes, 1)))
  {
    return ofNoise;
  }
  return least > 0 ? least : std::isnan(least) ? 0 : WidthOfBins(histogram) / 2;
}

}
