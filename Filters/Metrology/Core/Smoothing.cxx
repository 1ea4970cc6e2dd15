#include "Metrology/Core/Smoothing.h"

namespace tomotract::metrology
{
namespace
{

/// Rows and layers run on into each other, which spoils only the margin.
void Convolve(std::span<const float> source, std::span<const float> weights, std::int64_t stride,
  std::span<float> target)
{
  // Short enough to stay in the nearest cache for all weights.
  constexpr std::int64_t Run = 1024;
  const std::int64_t reach = (std::ssize(weights) - 1) * stride;
  for (std::int64_t first = reach; first < std::ssize(source) - reach; first += Run)
  {
    const std::int64_t count = std::min(Run, std::ssize(source) - reach - first);
    const float* middle = &source[first];
    float* sums = &target[first];
    std::transform(
      middle, middle + count, sums, [weight = weights[0]](float value) { return weight * value; });
    for (std::int64_t tap = 1; tap < std::ssize(weights); ++tap)
    {
      const float weight = weights[tap];
      for (std::int64_t index = 0; index < count; ++index)
      {
        sums[index] += weight * (middle[index - tap * stride] + middle[index + tap * stride]);
      }
    }
  }
}

}

Smoothing::Smoothing(Point deviations)
{
  for (int axis = 0; axis < 3; ++axis)
  {
    std::vector<float>& taps = this->weights[axis];
    taps = { 1 };
    float sum = 1;
    for (int tap = 1; tap <= static_cast<int>(std::ceil(2.8F * deviations[axis])); ++tap)
    {
      const float distance = static_cast<float>(tap) / deviations[axis];
      sum += 2 * taps.emplace_back(std::exp(-distance * distance / 2));
    }
    for (float& weight : taps)
    {
      weight /= sum;
    }
  }
}

int Smoothing::Margin() const
{
  const auto& [x, y, z] = this->weights;
  return static_cast<int>(std::max({ x.size(), y.size(), z.size() })) - 1;
}

void Smoothing::Apply(Patch& patch) const
{
  const std::span<float> values = patch.Values();
  const std::int64_t row = patch.Voxels().Size(0);
  std::vector<float> other(values.begin(), values.end());
  Convolve(other, this->weights[0], 1, values);
  Convolve(values, this->weights[1], row, other);
  Convolve(other, this->weights[2], row * patch.Voxels().Size(1), values);
}

float Smoothing::GradientNoise(const ScanLevels& levels) const
{
  float ofValue = 1;
  float mostRatio = 0;
  for (const std::vector<float>& taps : this->weights)
  {
    const auto at = [&](std::int64_t tap)
    { return std::abs(tap) < std::ssize(taps) ? taps[std::abs(tap)] : 0; };
    float plain = 0;
    float differenced = 0;
    for (std::int64_t tap = -std::ssize(taps); tap <= std::ssize(taps); ++tap)
    {
      const float slope = (at(tap + 1) - at(tap - 1)) / 2;
      plain += at(tap) * at(tap);
      differenced += slope * slope;
    }
    ofValue *= plain;
    mostRatio = std::max(mostRatio, differenced / plain);
  }
  return levels.NoiseShare() * std::sqrt(ofValue * mostRatio);
}

float SmoothingFor(const ScanLevels& levels, float blur)
{
  // Even a scan without noise has been rounded.
  const float noise = std::max(levels.NoiseShare(), 0.005F);
  return std::clamp(4 * std::sqrt(noise) * std::max(blur, 0.8F), 0.5F, 4.0F);
}

}
