#pragma once

#include "Metrology/Core/Steps/CloudSampling.h"

namespace tomotract::metrology
{

/// By vtkSignedDistance and vtkExtractSurface, in the cloud's cells, as is `radius`. It faces
/// outward, and is open where no point is within the radius. Throws scan::TooLarge.
Mesh SignedDistanceSurface(const SampledCloud& cloud, double radius, const Monitor& monitor);

}
