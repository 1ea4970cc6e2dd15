#pragma once

#include "Octree/Core/BrickCache.h"

#include <cstring>

namespace tomotract::octree
{

/// Reads single voxels of one level, for one thread. It holds on to the eight bricks around the
/// last voxels, so that neighbors cost no search of the cache.
class VoxelReader
{
public:
  /// `voxel` must lie within the level. Every call must name the same cache and level.
  double Read(BrickCache& cache, int level, const Index& voxel)
  {
    const OctreeHeader& header = cache.Source().Header();
    const Index& size = header.levels[level].brickSize;
    Index brick;
    std::int64_t offset = 0;
    for (int axis = 2; axis >= 0; --axis)
    {
      brick[axis] = voxel[axis] / size[axis];
      offset = offset * size[axis] + voxel[axis] % size[axis];
    }
    Held& held = this->bricks[(brick[0] & 1) + 2 * (brick[1] & 1) + 4 * (brick[2] & 1)];
    if (!held.values || held.brick != brick)
    {
      held = { brick, cache.Brick(level, brick) };
    }
    return VisitScalarType(header.type,
      [&](auto value)
      {
        std::memcpy(&value, &(*held.values)[offset * sizeof value], sizeof value);
        return static_cast<double>(value);
      });
  }

private:
  struct Held
  {
    Index brick{};
    std::shared_ptr<const Bytes> values;
  };
  std::array<Held, 8> bricks;
};

}
