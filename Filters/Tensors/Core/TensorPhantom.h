#pragma once

#include "Common/Core/Grid/VoxelGrid.h"
#include "Common/Core/Math/Tensor.h"

namespace tomotract
{

/// The phantom fills a cube around the origin.
constexpr double TensorPhantomSideMm = 120;

/// The diffusion tensor at a place, in mm²/s. docs/tensors.md gives the bundles' paths.
Tensor PhantomTensorAt(const Vector& positionMm);

}
