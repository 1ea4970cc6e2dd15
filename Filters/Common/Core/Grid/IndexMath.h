#pragma once

#include "Common/Core/Grid/VoxelGrid.h"

namespace tomotract
{

constexpr Index operator+(const Index& a, const Index& b)
{
  return { a[0] + b[0], a[1] + b[1], a[2] + b[2] };
}

constexpr Index operator-(const Index& a, const Index& b)
{
  return { a[0] - b[0], a[1] - b[1], a[2] - b[2] };
}

constexpr std::int64_t Dot(const Index& a, const Index& b)
{
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

constexpr Index SizeOf(const VoxelRange& voxels)
{
  return voxels.end - voxels.first;
}

/// The first voxel of each row along x.
constexpr VoxelRange RowStartsOf(const VoxelRange& voxels)
{
  return { voxels.first, { voxels.first[0] + 1, voxels.end[1], voxels.end[2] } };
}

/// The ways from a voxel to itself and its 26 neighbors.
constexpr VoxelRange Neighborhood{ { -1, -1, -1 }, { 2, 2, 2 } };

}
