#include "Cortex/Core/Unfolding.h"

#include "Common/Core/Grid/VoxelBlock.h"
#include "Common/Core/Grid/VoxelLocator.h"
#include "Common/Core/Math/Box.h"
#include "Common/Core/Parallel.h"

namespace tomotract::cortex
{
namespace
{

/// In millimeters. Farther in or out lies the other bank of a fold.
constexpr float Deepest = 5;
constexpr float Highest = 1.5F;

}

Unfolding::Shape::Shape(const Mesh& mesh)
  : points(mesh.points)
  , normals(VertexNormals(mesh))
  , nearest(mesh.points)
{
}

Unfolding::Unfolding(const Mesh& folded, const Mesh& inflated, float millimeter)
  : before(folded)
  , after(inflated)
  , unit(millimeter)
{
}

std::array<Point, 2> Unfolding::Moved(const Point& foot, const Point& place) const
{
  const std::uint32_t point = this->before.nearest.To(foot).point;
  const float height =
    std::copysign(Length(place - foot), Dot(place - foot, this->before.normals[point]));
  return { this->after.points[point],
    this->after.points[point] + this->after.normals[point] * height };
}

Unfolding::Voxels Unfolding::Carry(const VoxelGrid& grid, const std::vector<bool>& isChosen) const
{
  Box bounds;
  std::ranges::for_each(this->after.points, [&](const Point& point) { bounds.Add(point); });
  const double side = std::max(1.5 * this->unit, Length(bounds.high - bounds.low) / 300.0);
  const auto reach = static_cast<std::int64_t>(std::ceil(Deepest * this->unit / side));
  const Vector margin = Vector{ 1, 1, 1 } * (side * static_cast<double>(reach + 1));
  Voxels carried{ { As<std::int64_t>(
                      (As<double>(bounds.high - bounds.low) + margin * 2.0) * (1 / side)),
                    As<double>(bounds.low) - margin,
                    { { { side, 0, 0 }, { 0, side, 0 }, { 0, 0, side } } }, grid.space },
    {} };
  const VoxelLocator locator(grid);
  const auto sourceAt = [&](std::size_t point, float height) -> std::int64_t
  {
    const std::int64_t voxel = locator.VoxelAt(locator.ToIndex(
      As<double>(this->before.points[point] + this->before.normals[point] * height)));
    return voxel != VoxelLocator::Outside && isChosen[voxel] ? voxel : -1;
  };
  const Index& size = carried.grid.size;
  carried.sources.assign(CountOf(size), -1);
  // Most of the cortex has nothing to carry, and so needs no search.
  for (std::size_t point = 0; point < this->after.points.size(); ++point)
  {
    if (std::ranges::any_of(std::array{ -Deepest, -3.0F, -1.0F, Highest },
          [&](float height) { return sourceAt(point, height * this->unit) >= 0; }))
    {
      const Index at =
        As<std::int64_t>(carried.grid.IndexOf(As<double>(this->after.points[point])));
      ForVoxelsIn(Overlap(Grown({ at, { at[0] + 1, at[1] + 1, at[2] + 1 } }, reach), { {}, size }),
        [&](const Index& voxel) { carried.sources[PlaceOf(voxel, size)] = 0; });
    }
  }
  ForEach(carried.sources.size(),
    [&](std::int64_t voxel)
    {
      if (std::int64_t& source = carried.sources[voxel]; source == 0)
      {
        const Point place = As<float>(carried.grid.PositionOf(As<double>(IndexAt(voxel, size))));
        const std::uint32_t point = this->after.nearest.To(place).point;
        const float height = Dot(place - this->after.points[point], this->after.normals[point]);
        source = height > -Deepest * this->unit && height < Highest * this->unit
          ? sourceAt(point, height)
          : -1;
      }
    });
  return carried;
}

}
