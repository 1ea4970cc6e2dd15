#pragma once

#include "StandIns.h"

namespace tomotract::stock
{

/// The same voxels in the same places, numbered along the world's axes. `image` is a piece of
/// `whole`, which is renumbered too. Throws Error unless the image is only flipped or permuted.
vtkSmartPointer<vtkImageData> Renumbered(vtkImageData* image, Extent& whole);

}
