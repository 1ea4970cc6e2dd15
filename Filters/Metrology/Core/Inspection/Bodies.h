#pragma once

#include "Metrology/Core/Inspection/Topology.h"

namespace tomotract::inspection
{

/// Leaves the outside of bodies that overlap or touch: triangles are cut where they cross, and what
/// is buried goes. The surface is oriented, and in a Frame. Gives the old number of each triangle,
/// or nothing if none has changed.
std::vector<Index> UniteBodies(Surface& surface, const Neighbors& neighbors);

/// Without the closed voids and the caps at a scan's border. Points keep their numbers.
Surface OutsideOf(const Surface& part, bool keepsVoids);
bool HasVoids(const Surface& surface);

/// Throws Error if a closed part has the shape of the model, at a size that another unit explains.
void RequireLikeSizes(const Surface& part, const Surface& model);

}
