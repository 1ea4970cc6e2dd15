#pragma once

#include "Common/Core/Grid/VoxelGrid.h"

#include <algorithm>

namespace tomotract
{

/// Within a tenth of a voxel.
inline bool HaveSameVoxels(const VoxelGrid& one, const VoxelGrid& other)
{
  const auto isInPlace = [&](int corner)
  {
    const Vector voxel = PreciseBox{ {}, As<double>(one.size) }.Corner(corner);
    return Length(other.IndexOf(one.PositionOf(voxel)) - voxel) < 0.1;
  };
  return one.size == other.size && std::ranges::all_of(std::array{ 0, 1, 2, 4 }, isInPlace);
}

}
