#pragma once

#include "Common/Core/Monitor.h"
#include "Images/Core/ScanSource.h"
#include "Transforms/Core/PointMap.h"

#include <vtkSmartPointer.h>

#include <functional>

class vtkDataSetAttributes;
class vtkFibletData;
class vtkImageData;
class vtkPointSet;

/// Each kind of data in another space. All throw Error.
namespace tomotract::transforms
{

/// Replaces the tensors, normals and vectors by turned ones. `jacobianAt` takes a tuple's number,
/// on several threads.
void TurnArrays(
  vtkDataSetAttributes* arrays, const std::function<Matrix3(std::int64_t)>& jacobianAt);

void MoveMesh(vtkPointSet* input, const PointMap& map, vtkPointSet* output, const Monitor& monitor);

/// `reference` is the grid that a .trk file is to name.
void MoveFibers(vtkFibletData* input, const PointMap& map,
  const std::optional<VoxelGrid>& reference, vtkFibletData* output, const Monitor& monitor);

/// With the gradients of the files beside it in the world's axes, where they can follow a turn.
/// Refuses volumes that stand for directions, and could not follow.
vtkSmartPointer<vtkImageData> WithDirections(vtkImageData* image, const scan::ScanHeader* file);

/// The same voxels.
void MoveImage(vtkImageData* input, const Affine& affine, vtkImageData* output);

/// Some voxels of the map's grid. The map takes them to the input.
void WarpImage(vtkImageData* input, const PointMap& map, const VoxelRange& voxels,
  vtkImageData* output, const Monitor& monitor);

}
