#pragma once

#include "InputSlabs.h"
#include "InputVolume.h"

namespace tomotract::octree
{

/// The array that `consumer` is to process, of the image in `slabs`, whose first slab is loaded.
/// Throws Error.
InputVolume VolumeOfImage(vtkAlgorithm* consumer, InputSlabs& slabs);

}
