#pragma once

#include "Images/Core/ScanSource.h"

#include <memory>

class vtkAlgorithm;

/// The input of a filter or writer as a scan. It may be an image or an octree.
namespace tomotract::octree
{

/// For RequestUpdateExtent. It asks for all of the image, on every rank, unless that is large and
/// its producer can make any part of it. Then it asks for the first slices alone.
void RequestVolume(vtkAlgorithm* consumer);

/// For RequestData. Reading the scan updates the input slab by slab, so only the thread of the
/// pipeline may do so. Its values are those of the consumer's first array to process, or else the
/// image's scalars. Throws Error.
std::shared_ptr<const scan::ScanSource> OpenVolume(vtkAlgorithm* consumer);

}
