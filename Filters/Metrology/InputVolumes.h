#pragma once

#include "Common/Core/Grid/Volume.h"

class vtkAlgorithm;
class vtkDataArray;
class vtkDataObject;
class vtkImageData;

/// Images and octrees, as the inputs of the filters that measure them.
namespace tomotract::metrology
{

/// The consumer's first array to process, or else the scalars, or else the only array, with whether
/// it belongs to the cells. Throws Error.
std::pair<vtkDataArray*, bool> ChooseArray(vtkAlgorithm* consumer, vtkImageData* image);

/// An image's values are those of that array. `level` is for an octree. The data must outlive the
/// volume. Throws Error.
std::unique_ptr<Volume> VolumeOf(vtkAlgorithm* consumer, vtkDataObject* data, int level = 0);

}
