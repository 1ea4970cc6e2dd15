#pragma once

#include "Fibers/Core/Measures/VoxelLocator.h"

#include <vtkImageData.h>
#include <vtkMatrix4x4.h>

namespace tomotract
{

/// The voxels of an image's point arrays, which are centered on its points, or those of its cell
/// arrays. Throws Error if it has none.
inline VoxelLocator GridOfImage(vtkImageData* image, bool ofCells = false)
{
  std::array<double, 16> matrix{};
  vtkMatrix4x4::DeepCopy(matrix.data(), image->GetIndexToPhysicalMatrix());
  const int* extent = image->GetExtent();
  Affine toExtent;
  VoxelLocator::Size size{};
  for (std::size_t axis = 0; axis < 3; ++axis)
  {
    const std::int64_t points = std::int64_t{ extent[2 * axis + 1] } - extent[2 * axis] + 1;
    const bool isBetweenPoints = ofCells && points > 1;
    size[axis] = points - (isBetweenPoints ? 1 : 0);
    toExtent.rows[axis][axis] = 1;
    toExtent.rows[axis][3] = extent[2 * axis] + (isBetweenPoints ? 0.5 : 0);
  }
  return { Affine::FromMatrix(matrix).After(toExtent), size };
}

}
