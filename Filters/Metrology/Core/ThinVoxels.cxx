#include "Metrology/Core/ThinVoxels.h"

namespace tomotract::metrology
{
namespace
{

/// No direction is more than 27° from one of these. The axes come first.
constexpr std::array<Index, 13> Ways{ { { 3, 0, 0 }, { 0, 3, 0 }, { 0, 0, 3 }, { 2, 2, 0 },
  { 2, -2, 0 }, { 2, 0, 2 }, { 2, 0, -2 }, { 0, 2, 2 }, { 0, 2, -2 }, { 2, 2, 2 }, { 2, 2, -2 },
  { 2, -2, 2 }, { 2, -2, -2 } } };
constexpr int LongestWay = 3;
constexpr float FaintestCrest = 0.15F;
constexpr float Gain = 2.5F;
/// A line that grazes a convex body has a crest too, but the values rise across that line.
constexpr float PerCrossSlope = 0.8F;

int CountBetween(std::span<const float> values, float low, float high)
{
  int count = 0;
  for (const float value : values)
  {
    count += static_cast<int>(value > low) & static_cast<int>(value < high);
  }
  return count;
}

/// By how much a voxel stands above both of its neighbors at `step`, or with a `sign` of -1 below.
float HeightOf(const float* voxel, std::int64_t step, float sign)
{
  return std::min(sign * (*voxel - voxel[step]), sign * (*voxel - voxel[-step]));
}

}

ThinVoxels::ThinVoxels(const ScanLevels& levels, float level, bool isSmoothed)
  : threshold(level)
  , noise(levels.TextureShare() * (isSmoothed ? 0.5F : 1))
{
  // The fringes of phase contrast are crests too, and show in the spreads.
  // So are the streaks from metal.
  const float streaks =
    levels.materials.empty() ? 0 : 0.02F * levels.Share(levels.materials.back());
  const auto faintest = [&](double spread)
  {
    return std::max(
      { FaintestCrest, streaks, 4 * this->noise, 2.5F * levels.Share(levels.air + spread) });
  };
  this->low = std::min(faintest(levels.spreads[0]), level);
  this->high = std::max(1 - faintest(levels.spreads[1]), level);
}

bool ThinVoxels::MayChange(const Patch& patch) const
{
  return CountBetween(patch.Values(), this->low, this->high) > 0;
}

void ThinVoxels::Emphasize(Patch& patch) const
{
  const Index strides = patch.Strides();
  std::array<std::int64_t, Ways.size()> steps{};
  std::array<Point, Ways.size()> directions{};
  for (std::size_t way = 0; way < Ways.size(); ++way)
  {
    steps[way] = Ways[way][0] + Ways[way][1] * strides[1] + Ways[way][2] * strides[2];
    directions[way] = Unit(As<float>(Ways[way]));
  }
  std::vector<std::pair<float*, float>> changes;
  const auto examine = [&](float* voxel)
  {
    const float sign = *voxel < this->threshold ? 1 : -1;
    const float needed = sign * (this->threshold - *voxel) / Gain + 2 * this->noise;
    if (std::max({ HeightOf(voxel, steps[0], sign), HeightOf(voxel, steps[1], sign),
          HeightOf(voxel, steps[2], sign) }) < 0.4F * needed)
    {
      return;
    }
    const auto slope = [&](int axis) { return (voxel[strides[axis]] - voxel[-strides[axis]]) / 2; };
    const Point gradient{ slope(0), slope(1), slope(2) };
    float crest = 0;
    // A thin neck between two bodies is a dip along itself, and no crack.
    float opposite = 0;
    for (std::size_t way = 0; way < Ways.size(); ++way)
    {
      crest = std::max(crest,
        HeightOf(voxel, steps[way], sign) -
          PerCrossSlope * Length(Cross(gradient, directions[way])));
      opposite = std::max(opposite, HeightOf(voxel, steps[way], -sign) - FaintestCrest);
    }
    if (const float excess = crest - opposite - needed; excess > 0)
    {
      changes.emplace_back(voxel, this->threshold + sign * (Gain * excess + 1e-3F));
    }
  };
  const VoxelRange inner = Grown(patch.Voxels(), -LongestWay);
  for (std::int64_t z = inner.first[2]; z < inner.end[2]; ++z)
  {
    for (std::int64_t y = inner.first[1]; y < inner.end[1]; ++y)
    {
      const std::span row(&patch.At({ inner.first[0], y, z }), inner.Size(0));
      int between = CountBetween(row, this->low, this->high);
      for (float* voxel = row.data(); between > 0; ++voxel)
      {
        if (*voxel > this->low && *voxel < this->high)
        {
          examine(voxel);
          --between;
        }
      }
    }
  }
  // Beside a body the crest is lost in its blur. From there the values only rise, up to the body.
  for (std::size_t round = LongestWay, first = 0; round < Reach; ++round)
  {
    for (const std::size_t end = changes.size(); first < end; ++first)
    {
      float* voxel = changes[first].first;
      const float sign = *voxel < this->threshold ? 1 : -1;
      for (const std::int64_t step :
        { strides[0], -strides[0], strides[1], -strides[1], strides[2], -strides[2] })
      {
        if (sign * (voxel[step] - *voxel) > 0 && (voxel[step] < this->threshold) == (sign > 0))
        {
          changes.emplace_back(voxel + step, this->threshold + sign * 0.05F);
        }
      }
    }
  }
  // Those that are crests themselves come first, and count.
  std::for_each(
    changes.rbegin(), changes.rend(), [](const auto& change) { *change.first = change.second; });
}

}
