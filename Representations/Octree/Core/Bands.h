#pragma once

#include "Representations/Octree/Core/Tiles/TileCache.h"
#include "Representations/Octree/Core/VolumeScene.h"

namespace tomotract::octree
{

/// Cuts the whole picture into `count` bands of rows with about equal work, as far as coarse tiles
/// tell. Returns the `count - 1` borders between them, from the bottom up. The cache must be
/// classified for the scene, and up to date from `finestLevel` on.
std::vector<int> BandBorders(
  const VolumeScene& scene, const TileCache& cache, int finestLevel, int count);

}
