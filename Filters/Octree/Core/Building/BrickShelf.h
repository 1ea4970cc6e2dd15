#pragma once

#include "Octree/Core/Building/SpillSpace.h"
#include "Octree/Core/Octree.h"

#include <map>

namespace tomotract::octree
{

/// Keeps what a BrickEncoder gives, in memory or, beyond a budget, in a temporary file. Any thread
/// may use it.
class BrickShelf
{
public:
  explicit BrickShelf(std::size_t budgetBytes);

  void Put(int level, const Index& brick, std::span<const std::byte> encoded);

  /// Decodes a brick, or gives false if it was never put. Throws Error.
  bool Get(int level, const Index& brick, std::span<std::byte> voxels) const;

private:
  struct Entry
  {
    SpillSpace::Region region;
    std::size_t size = 0;
  };

  SpillSpace space;
  mutable std::mutex mutex;
  std::map<std::pair<int, Index>, Entry> entries;
};

}
