#include "Tensors/Core/Tracking/NoiseMask.h"

#include "Common/Core/Parallel.h"

#include <algorithm>
#include <numbers>
#include <numeric>
#include <utility>

namespace tomotract
{
namespace
{

/// Correlations between neighbors. It is 0 in noise, and over 0.3 in 99% of white matter.
constexpr float LeastCorrelation = 0.2F;
constexpr float LeastCorrelationInTheDark = 0.7F;
constexpr float CorrelationOfABody = 0.5F;

/// Sums over pairs of neighbors, of their anisotropic parts.
struct Resemblance
{
  /// A little is allowed for, since a tensor that is all but round has no shape to compare.
  bool IsUnder(float correlation) const { return this->product + 0.1F < correlation * this->sizes; }
  bool IsOver(float correlation) const { return this->product - 0.1F > correlation * this->sizes; }

  float product = 0;
  float sizes = 0;
};

/// The tensor less its mean, as a share of its norm, in a form whose dot product is that of
/// matrices.
std::array<float, 6> AnisotropicPart(const TensorField::Stored& tensor)
{
  const auto [xx, yy, zz, xy, yz, xz] =
    Tensor{ tensor[0], tensor[1], tensor[2], tensor[3], tensor[4], tensor[5] };
  const double norm = std::sqrt(xx * xx + yy * yy + zz * zz + 2 * (xy * xy + yz * yz + xz * xz));
  const double mean = (xx + yy + zz) / 3;
  std::array<float, 6> part{};
  for (std::size_t index = 0; index < part.size() && norm > 0; ++index)
  {
    part[index] = static_cast<float>(
      (index < 3 ? tensor[index] - mean : tensor[index] * std::numbers::sqrt2) / norm);
  }
  return part;
}

/// A fifth of the value that half of all signal lies above, which the air has little say in.
float DarkLevel(std::span<const float> baselines)
{
  std::vector<float> sample;
  const std::size_t step = (baselines.size() / 100000) | 1U;
  for (std::size_t voxel = 0; voxel < baselines.size(); voxel += step)
  {
    if (baselines[voxel] > 0 && std::isfinite(baselines[voxel]))
    {
      sample.push_back(baselines[voxel]);
    }
  }
  std::ranges::sort(sample);
  // A fit to noise may give any signal at all.
  sample.resize(sample.size() - sample.size() / 200);
  double rest = std::accumulate(sample.begin(), sample.end(), 0.0) / 2;
  for (const float value : sample)
  {
    rest -= value;
    if (rest <= 0)
    {
      return value / 5;
    }
  }
  return 0;
}

/// Each voxel gets its pairs with the next voxel along each axis.
std::vector<Resemblance> CompareNeighbors(const TensorField& field, const Monitor& monitor)
{
  const Index size = field.Grid().Dimensions();
  const std::int64_t area = size[0] * size[1];
  std::vector<Resemblance> pairs(field.Grid().VoxelCount());
  const auto compareSlice = [&](std::int64_t k)
  {
    std::vector<std::array<float, 6>> parts(std::min<std::int64_t>(2, size[2] - k) * area);
    for (std::int64_t voxel = 0; voxel < std::ssize(parts); ++voxel)
    {
      parts[voxel] = AnisotropicPart(field.Of(k * area + voxel));
    }
    const auto dot = [&parts](std::int64_t one, std::int64_t other) {
      return std::inner_product(parts[one].begin(), parts[one].end(), parts[other].begin(), 0.0F);
    };
    for (std::int64_t voxel = 0; voxel < area; ++voxel)
    {
      const float squared = dot(voxel, voxel);
      Resemblance& sums = pairs[k * area + voxel];
      for (const auto& [stride, isWithin] :
        { std::pair(std::int64_t{ 1 }, (voxel + 1) % size[0] != 0),
          std::pair(size[0], voxel + size[0] < area), std::pair(area, k + 1 < size[2]) })
      {
        if (isWithin && squared > 0)
        {
          sums.product += dot(voxel, voxel + stride);
          sums.sizes += std::sqrt(squared * dot(voxel + stride, voxel + stride));
        }
      }
    }
  };
  ForEachJob(size[2], compareSlice, monitor);
  return pairs;
}

/// Sums the pairs that touch the three voxels around each, along one axis.
void SumAlong(int axis, const Index& size, std::vector<Resemblance>& pairs)
{
  const std::int64_t stride = axis == 0 ? 1 : axis == 1 ? size[0] : size[0] * size[1];
  ForRuns(pairs.size() / size[axis],
    [&](std::int64_t firstLine, std::int64_t endLine)
    {
      for (std::int64_t line = firstLine; line < endLine; ++line)
      {
        Resemblance* values = &pairs[line / stride * stride * size[axis] + line % stride];
        Resemblance second;
        Resemblance before;
        for (std::int64_t at = 0; at < size[axis]; ++at)
        {
          const Resemblance own = values[at * stride];
          const Resemblance after = at + 1 < size[axis] ? values[(at + 1) * stride] : Resemblance();
          values[at * stride] = { second.product + before.product + own.product + after.product,
            second.sizes + before.sizes + own.sizes + after.sizes };
          second = std::exchange(before, own);
        }
      }
    });
}

}

std::optional<VoxelMask> VoxelsClearOfNoise(
  const TensorField& field, std::span<const float> baselines, const Monitor& monitor)
{
  std::vector<Resemblance> around = CompareNeighbors(field, monitor);
  for (int axis = 0; axis < 3; ++axis)
  {
    SumAlong(axis, field.Grid().Dimensions(), around);
  }
  const float dark = DarkLevel(baselines);
  VoxelMask mask{ field.Grid(), std::vector<bool>(around.size()) };
  std::size_t noisy = 0;
  std::size_t orderly = 0;
  for (std::size_t voxel = 0; voxel < around.size(); ++voxel)
  {
    const bool isDark = !baselines.empty() && baselines[voxel] < dark;
    const bool isNoise =
      around[voxel].IsUnder(isDark ? LeastCorrelationInTheDark : LeastCorrelation);
    mask.isChosen[voxel] = !isNoise;
    noisy += isNoise ? 1 : 0;
    orderly += around[voxel].IsOver(CorrelationOfABody) ? 1 : 0;
  }
  return noisy > 0 && orderly > noisy / 200 ? std::optional(std::move(mask)) : std::nullopt;
}

}
