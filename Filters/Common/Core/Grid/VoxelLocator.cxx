#include "Common/Core/Grid/VoxelLocator.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/NumberText.h"

#include <algorithm>

namespace tomotract
{
namespace
{

PreciseBox IndexBox(const Index& dimensions)
{
  const Vector half{ 0.5, 0.5, 0.5 };
  return { half * -1.0, As<double>(dimensions) - half };
}

}

VoxelLocator::VoxelLocator(const Affine& map, const Index& size)
  : indexToWorld(map)
  , dimensions(size)
{
  if (*std::min_element(size.begin(), size.end()) < 1)
  {
    throw Error("The image has no voxels.");
  }
  if (!map.IsInvertible())
  {
    throw Error("The image's spacing and direction give its voxels no volume, or are not finite.");
  }
  this->worldToIndex = map.Inverse();
}

VoxelLocator::VoxelLocator(const VoxelGrid& grid)
  : VoxelLocator(Affine::FromMatrix(grid.Matrix()), grid.size)
{
}

VoxelLocator VoxelLocator::RelativeTo(const Vector& origin) const
{
  Affine map = this->indexToWorld;
  for (int axis = 0; axis < 3; ++axis)
  {
    map.rows[axis][3] -= origin[axis];
  }
  return { map, this->dimensions };
}

bool VoxelLocator::MayOverlap(const PreciseBox& bounds) const
{
  const PreciseBox voxels = IndexBox(this->dimensions);
  return !bounds.IsEmpty() && voxels.Meets(bounds.Mapped(this->worldToIndex)) &&
    bounds.Meets(voxels.Mapped(this->indexToWorld));
}

std::string VoxelLocator::DescribeMiss(const PreciseBox& fibers) const
{
  return "The image does not overlap the fibers, so they are probably in different spaces. The "
         "image reaches " +
    BoxText(IndexBox(this->dimensions).Mapped(this->indexToWorld)) + ", and the fibers " +
    BoxText(fibers) + ".";
}

VoxelLocator::Walk::Walk(const VoxelLocator& voxels, const Vector& from, const Vector& to)
  : grid(voxels)
{
  for (int axis = 0; axis < 3; ++axis)
  {
    const auto size = static_cast<double>(voxels.dimensions[axis]);
    this->start[axis] = from[axis] + 0.5;
    this->step[axis] = to[axis] - from[axis];
    if (!std::isfinite(this->step[axis]) ||
      (this->step[axis] == 0 && (this->start[axis] < 0 || this->start[axis] >= size)))
    {
      this->end = 0;
      return;
    }
    if (this->step[axis] != 0)
    {
      const double atLow = -this->start[axis] / this->step[axis];
      const double atHigh = (size - this->start[axis]) / this->step[axis];
      this->leave = std::max(this->leave, std::min(atLow, atHigh));
      this->end = std::min(this->end, std::max(atLow, atHigh));
    }
  }
  for (int axis = 0; axis < 3 && this->leave < this->end; ++axis)
  {
    this->at[axis] =
      static_cast<std::int64_t>(std::clamp(this->start[axis] + this->leave * this->step[axis], 0.0,
        static_cast<double>(voxels.dimensions[axis] - 1)));
  }
}

bool VoxelLocator::Walk::Advance()
{
  this->enter = this->leave;
  while (this->enter < this->end)
  {
    // The border of the grid is crossed at `end` or later, by the very same arithmetic.
    int crossed = -1;
    this->leave = this->end;
    for (int axis = 0; axis < 3; ++axis)
    {
      if (this->step[axis] == 0)
      {
        continue;
      }
      const auto face = static_cast<double>(this->at[axis] + (this->step[axis] > 0 ? 1 : 0));
      if (const double share = (face - this->start[axis]) / this->step[axis]; share < this->leave)
      {
        this->leave = share;
        crossed = axis;
      }
    }
    this->voxel = this->grid.Number(this->at);
    if (crossed >= 0)
    {
      this->at[crossed] += this->step[crossed] > 0 ? 1 : -1;
    }
    if (this->leave > this->enter)
    {
      return true;
    }
  }
  return false;
}

}
