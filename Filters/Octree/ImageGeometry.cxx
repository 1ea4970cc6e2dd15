#include "ImageGeometry.h"

#include "Images/ImageExtents.h"

#include <vtkMatrix3x3.h>
#include <vtkNew.h>

namespace tomotract::octree
{

using namespace scan;

VoxelGrid PartOfGrid(const VoxelGrid& grid, const VoxelRange& part)
{
  VoxelGrid result = grid;
  for (int axis = 0; axis < 3; ++axis)
  {
    result.size[axis] = part.Size(axis);
    result.origin = result.origin + grid.steps[axis] * static_cast<double>(part.first[axis]);
  }
  return result;
}

void PlaceImage(const VoxelGrid& grid, const VoxelRange& part, vtkImageData* image)
{
  vtkNew<vtkMatrix3x3> direction;
  for (int axis = 0; axis < 3; ++axis)
  {
    for (int row = 0; row < 3; ++row)
    {
      direction->SetElement(row, axis, grid.steps[axis][row] / grid.Spacing(axis));
    }
  }
  image->SetExtent(ExtentOf(part).data());
  image->SetOrigin(grid.origin.data());
  image->SetSpacing(grid.Spacing(0), grid.Spacing(1), grid.Spacing(2));
  image->SetDirectionMatrix(direction);
}

}
