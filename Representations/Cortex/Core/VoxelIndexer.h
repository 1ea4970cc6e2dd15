#pragma once

#include "Common/Core/Grid/Volume.h"

#include <algorithm>

namespace tomotract::cortex
{

/// From the data's space to a grid's indices, and the voxels around an index.
class VoxelIndexer
{
public:
  VoxelIndexer() = default;
  explicit VoxelIndexer(const VoxelGrid& grid)
  {
    VoxelGrid atZero = grid;
    atZero.origin = {};
    for (std::size_t axis = 0; axis < 3; ++axis)
    {
      Vector unit{};
      unit[axis] = 1;
      std::ranges::copy(atZero.IndexOf(unit), this->columns[axis].begin());
      this->origin[axis] = static_cast<float>(grid.origin[axis]);
      this->size[axis] = grid.size[axis];
    }
  }

  Point Step(const Point& direction) const
  {
    return direction[0] * this->columns[0] + direction[1] * this->columns[1] +
      direction[2] * this->columns[2];
  }
  Point IndexOf(const Point& place) const { return this->Step(place - this->origin); }

  /// Calls `visit(voxel, weight)` for those of the eight voxels around `place` that exist.
  template <typename Visit>
  void ForCorners(const Point& place, Visit&& visit) const
  {
    const Point index = this->IndexOf(place);
    Index first{};
    Point share{};
    for (std::size_t axis = 0; axis < 3; ++axis)
    {
      if (!(index[axis] > -1 && index[axis] < static_cast<float>(this->size[axis])))
      {
        return;
      }
      first[axis] = static_cast<std::int64_t>(index[axis] + 1) - 1;
      share[axis] = index[axis] - static_cast<float>(first[axis]);
    }
    for (unsigned corner = 0; corner < 8; ++corner)
    {
      std::int64_t voxel = 0;
      float weight = 1;
      for (std::size_t axis = 3; axis-- > 0;)
      {
        const bool isNext = (corner >> axis & 1U) != 0;
        const std::int64_t at = first[axis] + (isNext ? 1 : 0);
        const bool exists = at >= 0 && at < this->size[axis];
        weight *= exists ? (isNext ? share[axis] : 1 - share[axis]) : 0;
        voxel = voxel * this->size[axis] + at;
      }
      if (weight > 0)
      {
        visit(voxel, weight);
      }
    }
  }

private:
  std::array<Point, 3> columns{};
  Point origin{};
  Index size{};
};

}
