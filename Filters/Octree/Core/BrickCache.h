#pragma once

#include "Octree/Core/Octree.h"

#include <future>
#include <list>
#include <map>
#include <memory>
#include <mutex>

namespace tomotract::octree
{

/// Holds every value in `voxels`, which must lie within the level. It reads no brick.
ValueRange RangeOfRegion(const Octree& octree, int level, const VoxelRange& voxels);

/// Reads any box of voxels, from any thread, and keeps the bricks that were used last.
class BrickCache
{
public:
  BrickCache(std::shared_ptr<const Octree> source, std::size_t budgetBytes);

  const Octree& Source() const { return *this->octree; }

  /// The brick as Octree::ReadBrick gives it.
  std::shared_ptr<const Bytes> Brick(int level, const Index& brick);

  /// Fills `values`, x fastest. `voxels` must lie within the level. Throws what ReadBrick throws.
  void Read(int level, const VoxelRange& voxels, std::span<std::byte> values);

  /// How often a brick was asked of the octree.
  std::uint64_t BricksRead() const;

private:
  using Key = std::pair<int, Index>;
  struct Entry
  {
    std::shared_future<std::shared_ptr<const Bytes>> voxels;
    std::list<Key>::iterator place;
  };

  std::size_t BrickBytes(int level) const;
  void Forget(const Key& key);

  std::shared_ptr<const Octree> octree;
  std::size_t budget;
  mutable std::mutex mutex;
  std::map<Key, Entry> entries;
  /// The brick that was used last comes first.
  std::list<Key> order;
  std::size_t heldBytes = 0;
  std::uint64_t bricksRead = 0;
};

/// One level, with the 512 MiB of bricks that were read last.
std::unique_ptr<Volume> VolumeOfOctree(std::shared_ptr<const Octree> octree, int level);

}
