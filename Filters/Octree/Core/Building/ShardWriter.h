#pragma once

#include "Octree/Core/Building/StagedFolder.h"
#include "Octree/Core/Octree.h"

#include <map>
#include <mutex>

namespace tomotract::octree
{

/// Along x, y and z.
Index BricksPerShard(const Level& level);

/// Puts bricks into the shards of a store, from any thread and in any order. A shard gets its index
/// with its last brick, and its file is open only while a brick is written.
class ShardWriter
{
public:
  ShardWriter(const StagedFolder& storeFolder, std::vector<Level> storeLevels);

  /// `encoded` is empty for a brick of the fill value. Throws FileError.
  void Put(int level, const Index& brick, std::span<const std::byte> encoded);

private:
  struct Shard
  {
    /// An offset and a size for each brick.
    std::vector<std::array<std::uint64_t, 2>> index;
    std::uint64_t size = 0;
    std::int64_t missingBricks = 0;
  };

  void Write(const std::filesystem::path& name, std::uint64_t offset,
    std::span<const std::byte> bytes) const;

  const StagedFolder& folder;
  std::vector<Level> levels;
  std::mutex mutex;
  std::map<std::filesystem::path, Shard> unfinished;
};

}
