#pragma once

#include "Common/Core/Grid/Volume.h"

class vtkAlgorithm;
class vtkDataObject;

/// Images and octrees, as the inputs of the filters that measure them.
namespace tomotract::metrology
{

/// An image's values are those of the consumer's first array to process, or else its scalars, or
/// else its only array. `level` is for an octree. The data must outlive the volume. Throws Error.
std::unique_ptr<Volume> VolumeOf(vtkAlgorithm* consumer, vtkDataObject* data, int level = 0);

}
