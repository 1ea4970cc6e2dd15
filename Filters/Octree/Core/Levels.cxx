#include "Octree/Core/Levels.h"

#include "Common/Core/Errors.h"

namespace tomotract::octree
{

VoxelGrid HalvedGrid(const VoxelGrid& grid)
{
  VoxelGrid half = grid;
  for (int axis = 0; axis < 3; ++axis)
  {
    if (grid.size[axis] > 1)
    {
      half.size[axis] = DivideUp(grid.size[axis], 2);
      half.origin = half.origin + grid.steps[axis] * 0.5;
      half.steps[axis] = grid.steps[axis] * 2;
    }
  }
  return half;
}

VoxelRange VoxelsOfBrick(const Level& level, const Index& brick)
{
  VoxelRange voxels;
  for (int axis = 0; axis < 3; ++axis)
  {
    voxels.first[axis] = brick[axis] * level.brickSize[axis];
    voxels.end[axis] = std::min(voxels.first[axis] + level.brickSize[axis], level.grid.size[axis]);
  }
  return voxels;
}

VoxelBlock BlockOfBrick(
  const Level& level, const Index& brick, ScalarType type, std::span<const std::byte> voxels)
{
  const VoxelRange inside = VoxelsOfBrick(level, brick);
  return { voxels.data(), type, { inside.Size(0), inside.Size(1), inside.Size(2) },
    level.brickSize };
}

double CountBricks(const std::vector<Level>& levels)
{
  double total = 0;
  for (const Level& level : levels)
  {
    const Index counts = level.BrickCounts();
    total += static_cast<double>(counts[0] * counts[1]) * static_cast<double>(counts[2]);
  }
  return total;
}

std::string NameOfBrick(int level, const Index& brick)
{
  return "brick (" + std::to_string(brick[0]) + ", " + std::to_string(brick[1]) + ", " +
    std::to_string(brick[2]) + ") of level " + std::to_string(level);
}

std::string SizeText(const Index& size)
{
  return std::to_string(size[0]) + " x " + std::to_string(size[1]) + " x " +
    std::to_string(size[2]);
}

std::span<std::byte> RoomForBrick(
  const OctreeHeader& header, int level, const Index& brick, std::span<std::byte> voxels)
{
  const std::size_t bytes = voxels.size();
  bool isValid = level >= 0 && level < std::ssize(header.levels) &&
    bytes >= CountOf(header.levels[level].brickSize) * SizeOf(header.type);
  for (int axis = 0; isValid && axis < 3; ++axis)
  {
    isValid = brick[axis] >= 0 && brick[axis] < header.levels[level].BrickCounts()[axis];
  }
  if (!isValid)
  {
    throw FileError(header.name,
      "has no " + NameOfBrick(level, brick) + " that fits in " + std::to_string(bytes) + " bytes");
  }
  return voxels.first(CountOf(header.levels[level].brickSize) * SizeOf(header.type));
}

}
