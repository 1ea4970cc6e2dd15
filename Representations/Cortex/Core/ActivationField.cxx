#include "Representations/Cortex/Core/ActivationField.h"

#include "Common/Core/Parallel.h"

namespace tomotract::cortex
{
namespace
{

/// A cubic reaches this many voxels.
constexpr std::int64_t Margin = 2;
constexpr std::int64_t MostParts = 4;
constexpr double MostFineVoxels = 5e7;

Index IndexOf(std::int64_t voxel, const Index& size)
{
  return { voxel % size[0], voxel / size[0] % size[1], voxel / size[0] / size[1] };
}

std::int64_t CountOf(const Index& size)
{
  return size[0] * size[1] * size[2];
}

/// The voxels of `range`, which may reach past the volume, where they are zero.
FloatVolume Cropped(const FloatVolume& volume, const VoxelRange& range)
{
  FloatVolume part{ volume.grid, std::vector<float>(range.Count()) };
  part.grid.size = { range.Size(0), range.Size(1), range.Size(2) };
  part.grid.origin = volume.grid.PositionOf({ static_cast<double>(range.first[0]),
    static_cast<double>(range.first[1]), static_cast<double>(range.first[2]) });
  for (std::int64_t voxel = 0; voxel < range.Count(); ++voxel)
  {
    const Index at = IndexOf(voxel, part.grid.size);
    std::int64_t source = 0;
    bool exists = true;
    for (std::size_t axis = 3; axis-- > 0;)
    {
      const std::int64_t place = at[axis] + range.first[axis];
      exists = exists && place >= 0 && place < volume.grid.size[axis];
      source = source * volume.grid.size[axis] + place;
    }
    part.values[voxel] = exists ? volume.values[source] : 0;
  }
  return part;
}

/// By the cubic B-spline. One that passed through the voxels would show their steps.
FloatVolume Refined(const FloatVolume& coarse, std::size_t axis, std::int64_t parts)
{
  FloatVolume fine{ coarse.grid, {} };
  const std::int64_t count = coarse.grid.size[axis];
  fine.grid.size[axis] = (count - 1) * parts + 1;
  fine.grid.steps[axis] = coarse.grid.steps[axis] * (1 / static_cast<double>(parts));
  fine.values.resize(CountOf(fine.grid.size));
  const std::int64_t stride =
    (axis > 0 ? coarse.grid.size[0] : 1) * (axis > 1 ? coarse.grid.size[1] : 1);
  ForEach(fine.values.size() / stride,
    [&](std::size_t number)
    {
      const auto row = static_cast<std::int64_t>(number);
      const std::int64_t at = row % fine.grid.size[axis];
      const float t = static_cast<float>(at % parts) / static_cast<float>(parts);
      const auto source = [&](std::int64_t shift)
      {
        const std::int64_t place = std::clamp<std::int64_t>(at / parts + shift, 0, count - 1);
        return &coarse.values[(row / fine.grid.size[axis] * count + place) * stride];
      };
      const float* rows[] = { source(-1), source(0), source(1), source(2) };
      const auto outer = [](float share) { return share * share * share / 6; };
      const auto inner = [](float share) { return 2.0F / 3 - share * share * (1 - share / 2); };
      const float weights[] = { outer(1 - t), inner(t), inner(1 - t), outer(t) };
      for (std::int64_t along = 0; along < stride; ++along)
      {
        fine.values[row * stride + along] = weights[0] * rows[0][along] +
          weights[1] * rows[1][along] + weights[2] * rows[2][along] + weights[3] * rows[3][along];
      }
    });
  return fine;
}

}

ActivationField::ActivationField(
  FloatVolume map, std::vector<std::int32_t> ids, float grain, float leastValue)
  : grid(map.grid)
  , indexer(map.grid)
  , areas(std::move(ids))
{
  VoxelRange range{ map.grid.size, {} };
  std::vector<float> sizes;
  for (std::int64_t voxel = 0; voxel < std::ssize(map.values); ++voxel)
  {
    if (const float size = std::abs(map.values[voxel]);
        this->areas[voxel] > 0 && size > 0 && size < Box::Far)
    {
      sizes.push_back(size);
      (map.values[voxel] > 0 ? this->hasPositive : this->hasNegative) = true;
      this->greatest = std::max(this->greatest, size);
      const Index at = IndexOf(voxel, map.grid.size);
      for (std::size_t axis = 0; axis < 3; ++axis)
      {
        range.first[axis] = std::min(range.first[axis], at[axis] - Margin);
        range.end[axis] = std::max(range.end[axis], at[axis] + Margin + 1);
      }
    }
  }
  if (this->greatest == 0)
  {
    return;
  }
  // A few wild voxels would make all others faint.
  const auto usual = sizes.begin() + std::ssize(sizes) * 995 / 1000;
  std::ranges::nth_element(sizes, usual);
  this->greatest = std::min(this->greatest, 3 * *usual);
  this->threshold = std::fmin(std::ranges::min(sizes), leastValue) / this->greatest;
  this->unit = std::max(this->threshold, 1.0F / 12);
  std::ranges::transform(map.values, this->areas, map.values.begin(),
    [this](float value, std::int32_t area) {
      return area > 0 && !std::isnan(value) ? std::clamp(value / this->greatest, -1.0F, 1.0F) : 0;
    });

  FloatVolume part = Cropped(map, range);
  this->values = std::move(map.values);
  std::ranges::transform(
    part.values, part.values.begin(), [](float level) { return level * level * level; });
  const double room = std::cbrt(MostFineVoxels / static_cast<double>(range.Count()));
  for (std::size_t axis = 0; axis < 3; ++axis)
  {
    const double wanted = std::ceil(part.grid.Spacing(static_cast<int>(axis)) / grain - 0.25);
    if (const auto parts = static_cast<std::int64_t>(std::min<double>({ wanted, room, MostParts }));
        parts > 1)
    {
      part = Refined(part, axis, parts);
    }
  }
  this->fine = part.grid;
  this->fineIndexer = VoxelIndexer(part.grid);
  this->levels = std::move(part.values);
  ForEach(this->levels.size(),
    [this](std::size_t voxel)
    { this->levels[voxel] = std::clamp(std::cbrt(this->levels[voxel]), -1.0F, 1.0F); });
  this->MeasureBricks();
}

void ActivationField::MeasureBricks()
{
  const Index& size = this->fine.size;
  std::ranges::transform(
    size, this->bricks.begin(), [](std::int64_t voxels) { return (voxels - 2) / BrickSide + 1; });
  this->brickLevels.resize(CountOf(this->bricks));
  ForEach(this->brickLevels.size(),
    [&](std::size_t brick)
    {
      const Index at = IndexOf(static_cast<std::int64_t>(brick), this->bricks);
      const auto end = [&](int axis)
      { return std::min((at[axis] + 1) * BrickSide + 1, size[axis]); };
      float most = 0;
      for (std::int64_t z = at[2] * BrickSide; z < end(2); ++z)
      {
        for (std::int64_t y = at[1] * BrickSide; y < end(1); ++y)
        {
          for (std::int64_t x = at[0] * BrickSide; x < end(0); ++x)
          {
            most = std::max(most, std::abs(this->levels[(z * size[1] + y) * size[0] + x]));
          }
        }
      }
      this->brickLevels[brick] = most;
    });
  // Where a row ends, the start of the next is taken in too, which only costs a little time.
  for (const std::int64_t stride :
    { std::int64_t{ 1 }, this->bricks[0], this->bricks[0] * this->bricks[1] })
  {
    const std::vector<float> own = this->brickLevels;
    for (std::int64_t brick = stride; brick < std::ssize(own); ++brick)
    {
      this->brickLevels[brick] = std::max(this->brickLevels[brick], own[brick - stride]);
      this->brickLevels[brick - stride] = std::max(this->brickLevels[brick - stride], own[brick]);
    }
  }
}

std::int32_t ActivationField::AreaAt(const Point& place) const
{
  std::int32_t area = 0;
  float most = 0;
  this->indexer.ForCorners(place,
    [&](std::int64_t voxel, float weight)
    {
      if (this->areas[voxel] > 0 && weight > most)
      {
        most = weight;
        area = this->areas[voxel];
      }
    });
  return area;
}

float ActivationField::LevelNear(const Point& place) const
{
  std::array<float, 2> sums{};
  std::array<float, 2> weights{};
  this->indexer.ForCorners(place,
    [&](std::int64_t voxel, float weight)
    {
      const float level = this->values[voxel];
      sums[level > 0 ? 1 : 0] += weight * level;
      weights[level > 0 ? 1 : 0] += level != 0 ? weight : 0;
    });
  const std::size_t sign = weights[1] > weights[0] ? 1 : 0;
  return weights[sign] > 0.5F ? sums[sign] / weights[sign] : 0;
}

}
