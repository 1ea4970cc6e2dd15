#pragma once

#include "Common/Core/Grid/VoxelGrid.h"

class vtkImageData;

namespace tomotract::octree
{

/// The grid of the voxels in `part`, whose first is its origin.
scan::VoxelGrid PartOfGrid(const scan::VoxelGrid& grid, const scan::VoxelRange& part);

/// Gives `image` the place of `grid`, and the extent of `part`.
void PlaceImage(const scan::VoxelGrid& grid, const scan::VoxelRange& part, vtkImageData* image);

}
