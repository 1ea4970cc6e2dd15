#pragma once

#include "Representations/Octree/Core/Tiles/TileCache.h"
#include "Representations/Octree/Core/VolumeScene.h"

namespace tomotract::octree
{

struct RayPass : RayRules
{
  RayCamera camera;
  /// Rays choose their levels as if pixels were this many times as large.
  double coarseness = 1;
};

RayJob MakeRayJob(const VolumeScene& scene, const RayPass& pass, const TileCache& cache);

}
