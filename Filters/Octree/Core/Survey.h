#pragma once

#include "Common/Core/Monitor.h"
#include "Octree/Core/Octree.h"

namespace tomotract::octree
{

/// The header of `octree`, with a range and a histogram that come from reading level 0: all of it
/// if it has at most `exactBytes`, and otherwise some bricks that are spread evenly.
OctreeHeader SurveyOctree(const Octree& octree, double exactBytes, const Monitor& monitor);

}
