#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace tomotract::octree
{

/// What the last frame showed.
struct VolumeStatus
{
  /// -1 if it showed nothing.
  int finestLevel = -1;
  int coarsestLevel = -1;
  /// The pixels needed more than the cache holds.
  bool isLimited = false;
  /// Otherwise a still frame needs more steps.
  bool isFinished = true;
  /// Of several ranks, the least.
  std::size_t capacityBytes = 0;
  /// In the cache. Of several ranks, the most.
  std::uint64_t tilesHeld = 0;
  /// Since the octree was first drawn, by all ranks.
  std::uint64_t bricksRead = 0;
  /// Why bricks could not be read. Each cause comes only once.
  std::vector<std::string> errors;
};

}
