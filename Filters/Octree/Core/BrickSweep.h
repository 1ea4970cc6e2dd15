#pragma once

#include "Common/Core/Monitor.h"
#include "Octree/Core/Octree.h"

namespace tomotract::octree
{

/// Reads many bricks of a level, on as many threads as memory allows.
class BrickSweep
{
public:
  using Visit = std::function<void(int worker, const Index& brick, std::span<const std::byte>)>;

  BrickSweep(const Octree& source, int sweptLevel);

  int Workers() const { return static_cast<int>(this->buffers.size()); }

  /// Visits the bricks that `brickAt` gives for the numbers below `count`.
  void Run(std::int64_t count, const std::function<Index(std::int64_t)>& brickAt,
    const Visit& visit, const Monitor& monitor);

private:
  const Octree& octree;
  int level;
  std::size_t brickBytes;
  std::vector<Bytes> buffers;
};

}
