#pragma once

#include "Common/Core/Grid/Meaning.h"
#include "Common/Core/Grid/Volume.h"

namespace tomotract::octree
{

/// One resolution. Its axes run along those of level 0, but it need not have half the voxels of the
/// level before.
struct Level
{
  /// In world space.
  VoxelGrid grid;
  /// In voxels.
  Index brickSize{};

  Index BrickCounts() const
  {
    Index counts{};
    for (int axis = 0; axis < 3; ++axis)
    {
      counts[axis] = (this->grid.size[axis] + this->brickSize[axis] - 1) / this->brickSize[axis];
    }
    return counts;
  }
};

/// What is known of an octree before any brick is read. The summary is that of level 0.
struct OctreeHeader : ValueSummary
{
  /// For messages: the path of a store, or what the octree was built from.
  std::string name;
  ScalarType type = ScalarType::UInt8;
  /// From full resolution to one that is at most a brick, or 64 voxels, along every axis.
  std::vector<Level> levels;
  /// True if `range` and `histogram` come from a sample of the voxels.
  bool isSampled = false;
  Meaning meaning{};
};

/// A volume of one component, as bricks at several resolutions. Its voxels never change, and every
/// method may be called from any thread.
class Octree
{
public:
  virtual ~Octree() = default;

  virtual const OctreeHeader& Header() const = 0;

  /// Holds every voxel of that brick, which alone it describes: not its neighbors or its children.
  /// It reads no brick, and is Unknown() where the store does not say and none has been read.
  /// Throws FileError if the stored ranges are damaged.
  virtual ValueRange RangeOfBrick(int level, const Index& brick) const = 0;

  /// Fills `voxels` with a brick of the full `brickSize`, x fastest, in native byte order. What
  /// lies beyond the level's border is unspecified. Throws FileError, naming the brick, if it is
  /// damaged or should be there and is not.
  virtual void ReadBrick(int level, const Index& brick, std::span<std::byte> voxels) const = 0;
};

}
