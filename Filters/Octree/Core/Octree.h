#pragma once

#include "Common/Core/ArrayLayout.h"
#include "Common/Core/Grid/VoxelGrid.h"

#include <algorithm>
#include <limits>
#include <span>

namespace tomotract::octree
{

/// The least and the greatest of some values, leaving out those that are not finite. Starts empty.
struct ValueRange
{
  static constexpr double Far = std::numeric_limits<double>::infinity();

  double low = Far;
  double high = -Far;
  bool hasNonFinite = false;

  static ValueRange Unknown() { return { -Far, Far, true }; }

  bool IsEmpty() const { return this->low > this->high; }
  bool IsConstant() const { return this->low == this->high && !this->hasNonFinite; }
  void Add(const ValueRange& other)
  {
    this->low = std::min(this->low, other.low);
    this->high = std::max(this->high, other.high);
    this->hasNonFinite = this->hasNonFinite || other.hasNonFinite;
  }
  bool operator==(const ValueRange&) const = default;
};

/// Bins of equal width, from `low` to `high`.
struct Histogram
{
  double low = 0;
  double high = 0;
  std::vector<std::uint64_t> counts;
};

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

/// What is known of an octree before any brick is read.
struct OctreeHeader
{
  /// For messages: the path of a store, or what the octree was built from.
  std::string name;
  ScalarType type = ScalarType::UInt8;
  /// From full resolution to one that is at most a brick, or 64 voxels, along every axis.
  std::vector<Level> levels;
  /// Of level 0.
  ValueRange range;
  Histogram histogram;
  /// True if `range` and `histogram` come from a sample of the voxels.
  bool isSampled = false;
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
