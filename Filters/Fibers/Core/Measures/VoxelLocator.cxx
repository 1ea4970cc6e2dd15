#include "Fibers/Core/Measures/VoxelLocator.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/NumberText.h"

#include <algorithm>

namespace tomotract
{
namespace
{

struct Span
{
  Vector low;
  Vector high;

  /// The bounds of what `map` makes of this box.
  Span Mapped(const Affine& map) const
  {
    Span mapped{};
    for (int row = 0; row < 3; ++row)
    {
      mapped.low[row] = mapped.high[row] = map.rows[row][3];
      for (int column = 0; column < 3; ++column)
      {
        const double factor = map.rows[row][column];
        mapped.low[row] += std::min(factor * this->low[column], factor * this->high[column]);
        mapped.high[row] += std::max(factor * this->low[column], factor * this->high[column]);
      }
    }
    return mapped;
  }

  bool Meets(const Span& other) const
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      if (this->high[axis] < other.low[axis] || other.high[axis] < this->low[axis])
      {
        return false;
      }
    }
    return true;
  }

  std::string Text() const
  {
    const auto text = [](const Vector& at)
    { return '(' + NumberText(at[0]) + ", " + NumberText(at[1]) + ", " + NumberText(at[2]) + ")"; };
    return "from " + text(this->low) + " to " + text(this->high);
  }
};

Span IndexSpan(const VoxelLocator::Size& dimensions)
{
  Span span{};
  for (int axis = 0; axis < 3; ++axis)
  {
    span.low[axis] = -0.5;
    span.high[axis] = static_cast<double>(dimensions[axis]) - 0.5;
  }
  return span;
}

Span WorldSpan(const FiberSet& fibers)
{
  Span span{};
  for (int axis = 0; axis < 3; ++axis)
  {
    span.low[axis] = fibers.Store().WorldOrigin()[axis] + fibers.Bounds().low[axis];
    span.high[axis] = fibers.Store().WorldOrigin()[axis] + fibers.Bounds().high[axis];
  }
  return span;
}

}

VoxelLocator::VoxelLocator(const Affine& map, const Size& size)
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

VoxelLocator VoxelLocator::RelativeTo(const Origin& origin) const
{
  Affine map = this->indexToWorld;
  for (int axis = 0; axis < 3; ++axis)
  {
    map.rows[axis][3] -= origin[axis];
  }
  return { map, this->dimensions };
}

bool VoxelLocator::MayOverlap(const FiberSet& fibers) const
{
  const Span voxels = IndexSpan(this->dimensions);
  const Span points = WorldSpan(fibers);
  return !fibers.Bounds().IsEmpty() && voxels.Meets(points.Mapped(this->worldToIndex)) &&
    points.Meets(voxels.Mapped(this->indexToWorld));
}

std::string VoxelLocator::DescribeMiss(const FiberSet& fibers) const
{
  return "The image does not overlap the fibers, so they are probably in different spaces. The "
         "image reaches " +
    IndexSpan(this->dimensions).Mapped(this->indexToWorld).Text() + ", and the fibers " +
    WorldSpan(fibers).Text() + ".";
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
