#pragma once

#include "Images/Core/VoxelGrid.h"

#include <string>

class vtkImageData;
class vtkInformation;

namespace tomotract::octree
{

/// Such as "512 x 512 x 300".
std::string SizeText(const scan::Index& size);

/// The grid of the voxels in `part`, whose first is its origin.
scan::VoxelGrid PartOfGrid(const scan::VoxelGrid& grid, const scan::VoxelRange& part);

/// Gives `image` the place of `grid`, and the extent of `part`.
void PlaceImage(const scan::VoxelGrid& grid, const scan::VoxelRange& part, vtkImageData* image);

/// Publishes the whole extent and the place of an image.
void DescribeImage(const scan::VoxelGrid& grid, vtkInformation* info);

}
