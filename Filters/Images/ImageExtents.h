#pragma once

#include "Common/Core/Grid/VoxelGrid.h"

#include <vtkDataObject.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>
#include <optional>

/// Between grids and ranges of voxels, and what the pipeline knows of an image.
namespace tomotract::scan
{

inline std::array<int, 6> ExtentOf(const VoxelRange& range)
{
  std::array<int, 6> extent{};
  for (std::size_t axis = 0; axis < 3; ++axis)
  {
    extent[2 * axis] = static_cast<int>(range.first[axis]);
    extent[2 * axis + 1] = static_cast<int>(range.end[axis] - 1);
  }
  return extent;
}

inline void DescribeGrid(const VoxelGrid& grid, vtkInformation* info)
{
  double spacing[3];
  double direction[9];
  for (std::size_t axis = 0; axis < 3; ++axis)
  {
    spacing[axis] = Length(grid.steps[axis]);
    for (std::size_t row = 0; row < 3; ++row)
    {
      direction[3 * row + axis] = grid.steps[axis][row] / spacing[axis];
    }
  }
  info->Set(
    vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT(), ExtentOf({ {}, grid.size }).data(), 6);
  info->Set(vtkDataObject::ORIGIN(), grid.origin.data(), 3);
  info->Set(vtkDataObject::SPACING(), spacing, 3);
  info->Set(vtkDataObject::DIRECTION(), direction, 9);
}

/// The voxels of `grid` that the pipeline asks for. Nothing if there are none.
inline std::optional<VoxelRange> RequestedRange(const VoxelGrid& grid, vtkInformation* info)
{
  const int* extent = info->Get(vtkStreamingDemandDrivenPipeline::UPDATE_EXTENT());
  VoxelRange range;
  for (std::size_t axis = 0; axis < 3; ++axis)
  {
    range.first[axis] = std::max(extent[2 * axis], 0);
    range.end[axis] = std::min(std::int64_t{ extent[2 * axis + 1] } + 1, grid.size[axis]);
    if (range.end[axis] <= range.first[axis])
    {
      return std::nullopt;
    }
  }
  return range;
}

}
