#pragma once

#include "Octree/Core/RangeTable.h"

namespace tomotract::octree
{

/// All of an octree but its voxels.
struct OctreeSummary
{
  OctreeHeader header;
  /// One for each level.
  std::vector<RangeTable> ranges;
};

}
