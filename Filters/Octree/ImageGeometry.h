#pragma once

#include "Common/Core/Grid/VoxelGrid.h"

class vtkImageData;

namespace tomotract::octree
{

/// The grid of the voxels in `part`, whose first is its origin.
VoxelGrid PartOfGrid(const VoxelGrid& grid, const VoxelRange& part);

/// Gives `image` the place of `grid`, and the extent of `part`.
void PlaceImage(const VoxelGrid& grid, const VoxelRange& part, vtkImageData* image);

}
