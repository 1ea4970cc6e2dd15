#pragma once

#include "Common/Core/Errors.h"
#include "Common/Core/Grid/VoxelGrid.h"

#include <vtkImageData.h>
#include <vtkMatrix4x4.h>

namespace tomotract
{

/// The voxels of an image's point arrays, which are centered on its points, or those of its cell
/// arrays. Throws Error if there are none, or if they have no volume.
inline VoxelGrid GridOf(vtkImageData* image, bool ofCells = false)
{
  VoxelGrid grid;
  Vector first{};
  for (int axis = 0; axis < 3; ++axis)
  {
    const int* extent = image->GetExtent() + 2 * std::ptrdiff_t{ axis };
    const bool isBetweenPoints = ofCells && extent[1] > extent[0];
    grid.size[axis] = std::int64_t{ extent[1] } - extent[0] + (isBetweenPoints ? 0 : 1);
    first[axis] = extent[0] + (isBetweenPoints ? 0.5 : 0);
    for (int row = 0; row < 3; ++row)
    {
      grid.steps[axis][row] = image->GetIndexToPhysicalMatrix()->GetElement(row, axis);
    }
  }
  image->TransformContinuousIndexToPhysicalPoint(first.data(), grid.origin.data());
  if (std::ranges::min(grid.size) < 1)
  {
    throw Error("The image has no voxels.");
  }
  if (!grid.IsUsable())
  {
    throw Error("The image's spacing and direction give its voxels no volume, or are not finite.");
  }
  return grid;
}

}
