#include "ImageGeometry.h"

#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkMatrix3x3.h>
#include <vtkNew.h>
#include <vtkStreamingDemandDrivenPipeline.h>

namespace tomotract::octree
{

using namespace scan;

std::string SizeText(const Index& size)
{
  return std::to_string(size[0]) + " x " + std::to_string(size[1]) + " x " +
    std::to_string(size[2]);
}

VoxelGrid PartOfGrid(const VoxelGrid& grid, const VoxelRange& part)
{
  VoxelGrid result = grid;
  for (int axis = 0; axis < 3; ++axis)
  {
    result.size[axis] = part.Size(axis);
    result.origin = Moved(result.origin, grid.steps[axis], static_cast<double>(part.first[axis]));
  }
  return result;
}

void PlaceImage(const VoxelGrid& grid, const VoxelRange& part, vtkImageData* image)
{
  int extent[6];
  vtkNew<vtkMatrix3x3> direction;
  for (int axis = 0; axis < 3; ++axis)
  {
    extent[2 * std::size_t(axis)] = static_cast<int>(part.first[axis]);
    extent[2 * axis + 1] = static_cast<int>(part.end[axis] - 1);
    for (int row = 0; row < 3; ++row)
    {
      direction->SetElement(row, axis, grid.steps[axis][row] / grid.Spacing(axis));
    }
  }
  image->SetExtent(extent);
  image->SetOrigin(grid.origin.data());
  image->SetSpacing(grid.Spacing(0), grid.Spacing(1), grid.Spacing(2));
  image->SetDirectionMatrix(direction);
}

void DescribeImage(const VoxelGrid& grid, vtkInformation* info)
{
  vtkNew<vtkImageData> image;
  PlaceImage(grid, { {}, grid.size }, image);
  info->Set(vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT(), image->GetExtent(), 6);
  info->Set(vtkDataObject::ORIGIN(), image->GetOrigin(), 3);
  info->Set(vtkDataObject::SPACING(), image->GetSpacing(), 3);
  info->Set(vtkDataObject::DIRECTION(), image->GetDirectionMatrix()->GetData(), 9);
}

}
