#include "ImagePlan.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/NumberText.h"
#include "Octree/ImageGeometry.h"

#include <numeric>

namespace tomotract::octree
{
namespace
{

[[noreturn]] void ThrowMiss(const OctreeHeader& header, int level, const std::string& subject)
{
  const auto [low, high] = header.levels[level].grid.Bounds();
  std::string text = header.name + ": " + subject + " misses the volume, whose voxels" +
    (level > 0 ? " of level " + std::to_string(level) : "") + " lie at";
  for (int axis = 0; axis < 3; ++axis)
  {
    text += std::string(" ") + "xyz"[axis] + " = " + NumberText(low[axis]) + " to " +
      NumberText(high[axis]) + (axis < 2 ? "," : ".");
  }
  throw Error(text);
}

/// The least and the greatest indices in `grid` of some points.
PreciseBox IndexBounds(const VoxelGrid& grid, std::span<const Vector> points)
{
  PreciseBox bounds;
  for (const Vector& point : points)
  {
    bounds.Add(grid.IndexOf(point));
  }
  return bounds;
}

Vector LastIndex(const VoxelGrid& grid)
{
  return { static_cast<double>(grid.size[0] - 1), static_cast<double>(grid.size[1] - 1),
    static_cast<double>(grid.size[2] - 1) };
}

ImagePlan PlanVoxels(const OctreeHeader& header, int level, const VoxelRange& voxels)
{
  return { PartOfGrid(header.levels[level].grid, voxels), level, header.type, voxels.first };
}

ScalarType InterpolatedType(ScalarType type)
{
  return SizeOf(type) <= 2 || type == ScalarType::Float32 ? ScalarType::Float32
                                                          : ScalarType::Float64;
}

/// The plane lies across `axis`, at the index `place`.
ImagePlan PlanLayer(const OctreeHeader& header, int level, int axis, double place)
{
  const VoxelGrid& grid = header.levels[level].grid;
  if (place < -VoxelTolerance || place > LastIndex(grid)[axis] + VoxelTolerance)
  {
    ThrowMiss(header, level, "the plane");
  }
  VoxelRange layer{ {}, grid.size };
  layer.first[axis] = std::llround(place);
  layer.end[axis] = layer.first[axis] + 1;
  ImagePlan plan = PlanVoxels(header, level, layer);
  if (const double rest = place - std::round(place); std::abs(rest) > VoxelTolerance)
  {
    plan.grid.origin = plan.grid.origin + grid.steps[axis] * rest;
    plan.type = InterpolatedType(header.type);
    plan.firstVoxel.reset();
  }
  return plan;
}

/// Where the plane meets the edges of the box of the voxels' centers.
std::vector<Vector> Outline(const VoxelGrid& grid, const Vector& origin, const Vector& normal)
{
  const auto corners = CornersOf({}, LastIndex(grid));
  std::vector<Vector> outline;
  for (std::size_t corner = 0; corner < 8; ++corner)
  {
    const Vector start = grid.PositionOf(corners[corner]);
    const double height = Dot(start - origin, normal);
    for (int axis = 0; axis < 3; ++axis)
    {
      const double steps = -height / Dot(grid.steps[axis], normal);
      if ((corner >> axis & 1U) == 0 && steps >= -VoxelTolerance &&
        steps <= LastIndex(grid)[axis] + VoxelTolerance)
      {
        outline.push_back(start + grid.steps[axis] * steps);
      }
    }
  }
  return outline;
}

/// Along `direction`, and one voxel long in index space.
Vector PixelStep(const VoxelGrid& grid, const Vector& direction)
{
  const VoxelGrid axes{ .steps = grid.steps };
  return direction * (1 / Length(axes.IndexOf(direction)));
}

}

std::array<Vector, 8> CornersOf(const Vector& low, const Vector& high)
{
  std::array<Vector, 8> corners{};
  for (std::size_t corner = 0; corner < 8; ++corner)
  {
    for (std::size_t axis = 0; axis < 3; ++axis)
    {
      corners[corner][axis] = (corner >> axis & 1U) ? high[axis] : low[axis];
    }
  }
  return corners;
}

ImagePlan PlanRegion(const OctreeHeader& header, int level, std::span<const Vector> corners)
{
  if (!std::ranges::all_of(corners, [](const Vector& at) { return std::isfinite(Length(at)); }))
  {
    throw Error("The region has a coordinate that is not a finite number.");
  }
  const VoxelGrid& finest = header.levels.front().grid;
  const VoxelGrid& grid = header.levels[level].grid;
  const auto [finestLow, finestHigh] = IndexBounds(finest, corners);
  const auto [low, high] = IndexBounds(grid, corners);
  VoxelRange voxels;
  for (int axis = 0; axis < 3; ++axis)
  {
    const double finestLast = LastIndex(finest)[axis];
    if (finestHigh[axis] < -0.5 || finestLow[axis] > finestLast + 0.5)
    {
      ThrowMiss(header, 0, "the region");
    }
    const double limit = LastIndex(grid)[axis];
    double first = finestLow[axis] <= VoxelTolerance ? 0 : std::ceil(low[axis] - VoxelTolerance);
    double last = finestHigh[axis] >= finestLast - VoxelTolerance
      ? limit
      : std::floor(high[axis] + VoxelTolerance);
    if (first > last)
    {
      first = last = std::round(std::midpoint(low[axis], high[axis]));
    }
    voxels.first[axis] = static_cast<std::int64_t>(std::clamp(first, 0.0, limit));
    voxels.end[axis] = static_cast<std::int64_t>(std::clamp(last, 0.0, limit)) + 1;
  }
  return PlanVoxels(header, level, voxels);
}

ImagePlan PlanSlice(
  const OctreeHeader& header, int level, const Vector& origin, const Vector& normal)
{
  if (!std::isnormal(Length(normal)) || !std::isfinite(Length(origin)))
  {
    throw Error("The plane needs a finite origin, and a finite normal that is not zero.");
  }
  const VoxelGrid& grid = header.levels[level].grid;
  const Vector unit = Unit(normal);
  const auto rise = [&](int axis) { return Dot(grid.steps[axis], unit); };
  for (int axis = 0; axis < 3; ++axis)
  {
    const auto drift = [&](int other) { return std::abs(rise(other)) * LastIndex(grid)[other]; };
    if (drift((axis + 1) % 3) + drift((axis + 2) % 3) < VoxelTolerance * std::abs(rise(axis)))
    {
      return PlanLayer(header, level, axis, Dot(origin - grid.origin, unit) / rise(axis));
    }
  }

  const std::vector<Vector> outline = Outline(grid, origin, unit);
  if (outline.empty())
  {
    ThrowMiss(header, level, "the plane");
  }
  // Rows follow the axis that lies best in the plane.
  const auto tilt = [&](int axis) { return std::abs(rise(axis)) / grid.Spacing(axis); };
  const int flattest =
    std::min({ 0, 1, 2 }, [&](int one, int other) { return tilt(one) < tilt(other); });
  const Vector across = PixelStep(grid, grid.steps[flattest] + unit * -rise(flattest));
  VoxelGrid slice{ .origin = outline.front(),
    .steps = { across, PixelStep(grid, Cross(unit, across)), PixelStep(grid, unit) },
    .space = grid.space };
  const auto [low, high] = IndexBounds(slice, outline);
  slice.origin = slice.PositionOf({ low[0], low[1], 0 });
  for (int axis = 0; axis < 2; ++axis)
  {
    const double size = std::floor(high[axis] - low[axis] + VoxelTolerance) + 1;
    if (size > std::numeric_limits<int>::max())
    {
      throw Error(header.name + ": the slice is too long for an image. Choose a higher level.");
    }
    slice.size[axis] = static_cast<std::int64_t>(size);
  }
  return { slice, level, InterpolatedType(header.type), std::nullopt, true };
}

}
