#pragma once

#include "Fibers/Core/Selection/ClosedMesh.h"

#include <span>

namespace tomotract
{

/// Splits `mesh` into shells, each of which is closed, and winds each one way if it can. `given`
/// has each triangle's corners as they were numbered before equal vertices were merged.
void FindShells(ClosedMesh& mesh, std::span<const Triangle> given);

}
