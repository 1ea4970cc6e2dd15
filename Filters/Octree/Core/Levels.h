#pragma once

#include "Common/Core/Grid/VoxelBlock.h"
#include "Octree/Core/Octree.h"

namespace tomotract::octree
{

/// The most bricks in all levels of an octree.
constexpr std::int64_t MaxBricks = std::int64_t{ 1 } << 24;

/// Where the means that Halve gives lie. An axis of one voxel stays as it is.
VoxelGrid HalvedGrid(const VoxelGrid& grid);

/// The voxels of a brick that lie within the level.
VoxelRange VoxelsOfBrick(const Level& level, const Index& brick);

/// The part of a whole brick's `voxels` that lies within the level.
VoxelBlock BlockOfBrick(
  const Level& level, const Index& brick, ScalarType type, std::span<const std::byte> voxels);

/// It cannot overflow, so it suits sizes that are not yet checked.
double CountBricks(const std::vector<Level>& levels);

/// As in "brick (1, 0, 2) of level 0".
std::string NameOfBrick(int level, const Index& brick);

/// As in "512 x 512 x 300".
std::string SizeText(const Index& size);

/// The start of `voxels` that the brick fills. Throws FileError unless the octree has that brick
/// and it fits.
std::span<std::byte> RoomForBrick(
  const OctreeHeader& header, int level, const Index& brick, std::span<std::byte> voxels);

}
