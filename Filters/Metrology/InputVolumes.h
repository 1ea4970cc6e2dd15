#pragma once

#include "Metrology/Core/Volume.h"

class vtkAlgorithm;
class vtkDataObject;
class vtkInformation;

/// Images and octrees, as the inputs of the filters that measure them.
namespace tomotract::metrology
{

/// For RequestUpdateExtent: asks for all of an image or an octree, on every rank.
void RequestWholeVolume(vtkInformation* input);

/// An image's values are those of the consumer's first array to process, or else its scalars, or
/// else its only array. `level` is for an octree. The data must outlive the volume. Throws Error.
std::unique_ptr<Volume> VolumeOf(vtkAlgorithm* consumer, vtkDataObject* data, int level = 0);

}
