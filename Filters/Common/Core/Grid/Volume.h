#pragma once

#include "Common/Core/ArrayLayout.h"
#include "Common/Core/Grid/VoxelGrid.h"
#include "Common/Core/Monitor.h"

#include <limits>
#include <memory>
#include <span>

namespace tomotract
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

struct ValueSummary
{
  ValueRange range;
  Histogram histogram;
};

/// A scan of one component, in memory or as an octree. Algorithms read it a box at a time, so they
/// give the same result for both. Every method may be called from any thread.
class Volume
{
public:
  virtual ~Volume() = default;

  /// For messages.
  virtual std::string Name() const = 0;
  virtual const VoxelGrid& Grid() const = 0;
  virtual ScalarType Type() const = 0;
  /// Fills `values` in the volume's type, x fastest. `voxels` must lie within the grid. Throws
  /// FileError for a damaged brick.
  virtual void Read(const VoxelRange& voxels, std::span<std::byte> values) const = 0;
  /// Holds every value there, and reads none. It may be Unknown().
  virtual ValueRange RangeOf(const VoxelRange& voxels) const = 0;
  /// The same for an image and for its octree.
  virtual ValueSummary Summarize(const Monitor& monitor) const;
};

/// A small volume that is held whole, for sampling anywhere. x runs fastest.
struct FloatVolume
{
  VoxelGrid grid;
  std::vector<float> values;
};

/// `values` go x fastest, and must outlive the volume.
std::unique_ptr<Volume> VolumeInMemory(const VoxelGrid& grid, ScalarType type, const void* values);

/// Work goes through a volume in blocks of this many voxels a side, x fastest.
constexpr int BlockSide = 64;
std::vector<VoxelRange> BlocksOf(const Index& size);

/// x fastest.
template <typename Visit>
void ForVoxelsIn(const VoxelRange& voxels, Visit&& visit)
{
  for (std::int64_t z = voxels.first[2]; z < voxels.end[2]; ++z)
  {
    for (std::int64_t y = voxels.first[1]; y < voxels.end[1]; ++y)
    {
      for (std::int64_t x = voxels.first[0]; x < voxels.end[0]; ++x)
      {
        visit(Index{ x, y, z });
      }
    }
  }
}

/// It has no voxels if they do not meet.
inline VoxelRange Overlap(VoxelRange voxels, const VoxelRange& others)
{
  for (int axis = 0; axis < 3; ++axis)
  {
    voxels.first[axis] = std::max(voxels.first[axis], others.first[axis]);
    voxels.end[axis] = std::max(voxels.first[axis], std::min(voxels.end[axis], others.end[axis]));
  }
  return voxels;
}

inline VoxelRange Grown(VoxelRange voxels, std::int64_t margin)
{
  for (int axis = 0; axis < 3; ++axis)
  {
    voxels.first[axis] -= margin;
    voxels.end[axis] += margin;
  }
  return voxels;
}

}
