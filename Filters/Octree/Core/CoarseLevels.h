#pragma once

#include "Octree/Core/Octree.h"

#include <memory>

namespace tomotract::octree
{

/// Gives `octree` itself if its levels end as OctreeHeader promises. Otherwise it adds levels,
/// whose bricks are computed when they are first read and then kept.
std::shared_ptr<const Octree> WithCoarseLevels(std::shared_ptr<const Octree> octree);

}
