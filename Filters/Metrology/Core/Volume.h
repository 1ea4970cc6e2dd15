#pragma once

#include "Common/Core/Mesh/Mesh.h"
#include "Common/Core/Monitor.h"
#include "Octree/Core/Octree.h"

#include <memory>

namespace tomotract::metrology
{

using octree::ValueRange;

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
  /// Has the range and the histogram. They are the same for an image and for its octree.
  virtual octree::OctreeHeader Summarize(const Monitor& monitor) const = 0;
};

/// `values` go x fastest, and must outlive the volume.
std::unique_ptr<Volume> VolumeInMemory(const VoxelGrid& grid, ScalarType type, const void* values);
/// It keeps the 512 MiB of bricks that were read last.
std::unique_ptr<Volume> VolumeOfOctree(std::shared_ptr<const octree::Octree> octree, int level);

/// Work goes through a volume in blocks of this many voxels a side, x fastest.
constexpr int BlockSide = 64;
std::vector<VoxelRange> BlocksOf(const Index& size);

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
