#pragma once

#include "Octree/Core/Octree.h"

#include <vtkDataArray.h>
#include <vtkSmartPointer.h>

#include <memory>

namespace tomotract::octree
{

/// Stock filters take eight bytes or more for each voxel, and cannot be told to refuse.
constexpr std::int64_t MaxVisitedVoxels = std::int64_t{ 1 } << 27;

/// The message for a stock filter on a larger octree.
std::string TooLargeToVisit(const OctreeHeader& header);

/// Level 0 as a read-only array, x fastest, which reads bricks on demand and takes its range from
/// the header. Beyond MaxVisitedVoxels it has a single value, and reading that is an error.
vtkSmartPointer<vtkDataArray> NewVoxelArray(
  const std::shared_ptr<const Octree>& octree, bool hasValues);

/// Null unless NewVoxelArray made `array`.
const Octree* OctreeOfArray(vtkDataArray* array);

}
