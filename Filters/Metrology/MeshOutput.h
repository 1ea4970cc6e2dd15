#pragma once

#include "Common/Core/Grid/VoxelGrid.h"
#include "Common/Core/Mesh/Mesh.h"

class vtkPolyData;

namespace tomotract::metrology
{

/// The point array that is 1 on the caps which close a part at its scan's border.
constexpr const char* OnBorderName = "OnBorder";

/// Fills `output` with a mesh whose points are in voxels of `grid`, in world space and double
/// precision. Triangles stay outward where the grid is mirrored.
void WriteMesh(Mesh mesh, const VoxelGrid& grid, vtkPolyData* output);

}
