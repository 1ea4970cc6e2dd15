#pragma once

#include "Common/Core/Mesh/Mesh.h"
#include "Common/Core/Monitor.h"
#include "Fibers/Core/Selection/Region.h"

namespace tomotract
{

/// What the closed shells of a mesh enclose. Shells that overlap are united, and one that lies
/// wholly in another is a hollow. The order of a triangle's corners does not matter, and vertices
/// need not be shared. Throws Error if the mesh is open, has no triangles or is not finite.
std::unique_ptr<Region> MakeMeshRegion(const PreciseMesh& mesh, const Monitor& monitor = {});

}
