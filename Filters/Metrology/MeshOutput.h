#pragma once

#include "Common/Core/Grid/VoxelGrid.h"
#include "Common/Core/Mesh/Mesh.h"

class vtkPolyData;

namespace tomotract::metrology
{

/// Fills `output` with a mesh whose points are in voxels of `grid`, in world space and double
/// precision. Triangles stay outward where the grid is mirrored.
void WriteMesh(Mesh mesh, const VoxelGrid& grid, vtkPolyData* output);

}
