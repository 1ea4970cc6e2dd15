#include "Metrology/Core/FieldOfView.h"

#include "Metrology/Core/Patch.h"

#include <numbers>

namespace tomotract::metrology
{
namespace
{

struct Padding
{
  FieldOfView field;
  /// In one slice.
  double voxels = 0;
};

/// In `levels`, the highest value is 1.
std::optional<Padding> PaddingOfSlice(
  const Volume& volume, const ScanLevels& levels, int axis, std::int64_t place)
{
  const Index& size = volume.Grid().size;
  VoxelRange voxels{ {}, size };
  voxels.first[axis] = place;
  voxels.end[axis] = place + 1;
  const Patch slice(volume, levels, voxels);
  const auto isTop = [&](const Index& voxel) { return slice.At(voxel) > 1 - 1e-5F; };
  const Index last{ voxels.end[0] - 1, voxels.end[1] - 1, voxels.end[2] - 1 };
  const auto middle = [&](int across) { return static_cast<double>(last[across % 3]) / 2; };
  Padding padding{ { axis, { middle(axis + 1), middle(axis + 2) }, 0 } };
  const auto radiusOf = [&](const Index& voxel)
  {
    return std::hypot(static_cast<double>(voxel[(axis + 1) % 3]) - padding.field.center[0],
      static_cast<double>(voxel[(axis + 2) % 3]) - padding.field.center[1]);
  };
  double farthest = 0;
  ForVoxelsIn(voxels,
    [&](const Index& voxel) { farthest = std::max(farthest, isTop(voxel) ? 0 : radiusOf(voxel)); });
  // The scanner's center may be half a voxel off the middle.
  padding.field.radius = farthest - 1.5;
  // A bore in a saturated block fades out, whereas padding follows any gray at once.
  std::array<double, 2> counts{};
  std::array<double, 2> drops{};
  ForVoxelsIn(voxels,
    [&](const Index& voxel)
    {
      const double depth = farthest - radiusOf(voxel);
      padding.voxels += depth < 1.5 && isTop(voxel) ? 1 : 0;
      if (depth >= 0 && depth < 6 && (depth < 1.5 || depth > 4) && (depth > 4 || !isTop(voxel)))
      {
        ++counts[depth > 4 ? 1 : 0];
        drops[depth > 4 ? 1 : 0] += 1 - slice.At(voxel);
      }
    });
  const bool isWide = farthest > 0.8 * std::ranges::min(padding.field.center);
  return isWide && padding.voxels > 0.05 * static_cast<double>(voxels.Count()) &&
      counts[0] > 0.5 * std::numbers::pi * farthest &&
      drops[0] / counts[0] > 0.85 * drops[1] / counts[1]
    ? std::optional(padding)
    : std::nullopt;
}

}

std::optional<FieldOfView> FindFieldOfView(const Volume& volume, ValueSummary& summary)
{
  const Index& size = volume.Grid().size;
  std::vector<std::uint64_t>& counts = summary.histogram.counts;
  const auto isUsed = [](std::uint64_t count) { return count > 0; };
  // A mask has no blur either.
  constexpr std::ptrdiff_t FewestValues = 16;
  if (std::ranges::count_if(counts, isUsed) < FewestValues)
  {
    return std::nullopt;
  }
  const auto top = std::find_if(counts.rbegin(), counts.rend(), isUsed);
  const ScanLevels levels{ summary.range.low, summary.range.low, summary.range.high };
  if (static_cast<double>(*top) < 0.05 * static_cast<double>(size[0] * size[1] * size[2]))
  {
    return std::nullopt;
  }
  for (const int axis : { 2, 1, 0 })
  {
    const std::optional<Padding> padding = PaddingOfSlice(volume, levels, axis, size[axis] / 2);
    if (padding && PaddingOfSlice(volume, levels, axis, size[axis] / 8))
    {
      *top -= std::min(*top, static_cast<std::uint64_t>(padding->voxels) * size[axis]);
      return padding->field;
    }
  }
  return std::nullopt;
}

}
