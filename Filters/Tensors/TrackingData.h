#pragma once

#include "Tensors/Core/Seeding.h"

class vtkDataObject;
class vtkImageData;
class vtkPolyData;

/// Between datasets and what the tracker takes and gives. Each throws Error on data that it cannot
/// use, or that would not fit in memory.
namespace tomotract
{

TensorField FieldOf(vtkImageData* image, const Monitor& monitor);

/// From the active scalars, or else the first array of one component, of the points or the cells.
TrackingMask MaskOf(vtkDataObject* data);

/// Every point of a dataset, or of a group of them, numbered in their order.
std::vector<Seed> SeedsOf(vtkDataObject* data);

/// Leaves out the empty fibers, and frees the others as it goes.
void MakePolylines(std::vector<TrackedFiber> fibers, std::span<const Seed> seeds,
  const Origin& origin, vtkPolyData* output);

}
