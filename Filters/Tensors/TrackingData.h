#pragma once

#include "Fibers/Core/FibletSource.h"
#include "Tensors/Core/Tracking/Seeding.h"

class vtkDataArray;
class vtkDataObject;
class vtkDataSet;
class vtkImageData;
class vtkPolyData;

/// Between datasets and what the tracker takes and gives. Each throws Error on data that it cannot
/// use, or that would not fit in memory.
namespace tomotract
{

TensorField FieldOf(vtkImageData* image, const Monitor& monitor);

/// The point array S0, or nothing.
std::vector<float> BaselinesOf(vtkImageData* image);

/// The nonzero voxels of an image.
VoxelMask MaskOf(vtkDataObject* data);

/// Every point of a dataset, or of a group of them, numbered in their order. Of an image with
/// values, only the centers of the nonzero voxels.
std::vector<Seed> SeedsOf(vtkDataObject* data);

/// Throws Error if they are as ScanReader gives them, in the order and axes of their file.
void RefuseStoredTensors(vtkDataSet* data, vtkDataArray* tensors);

/// Leaves out the empty fibers, and frees the others as it goes.
void MakePolylines(std::vector<TrackedFiber> fibers, std::span<const Seed> seeds,
  const Origin& origin, vtkPolyData* output);

}
