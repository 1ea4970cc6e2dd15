#pragma once

#include "Common/Core/Grid/VoxelLocator.h"
#include "Common/Core/Math/Shape.h"
#include "Common/Core/Mesh/Mesh.h"

/// Regions as triangles, to be shown.
namespace tomotract
{

/// A sphere, a box, or a square of a plane that spans `around`.
PreciseMesh MeshOfShape(const Shape& shape, const PreciseBox& around);

/// The faces between the chosen voxels and all others.
void AppendVoxelFaces(const VoxelLocator& grid, const std::vector<bool>& chosen, PreciseMesh& mesh);

/// A few lines that give its form and hide little: the edges of a box or a square, and otherwise
/// three sections along each axis. Two points for each.
std::vector<Vector> WiresOf(const PreciseMesh& mesh);

}
