#pragma once

#include "Common/Core/Grid/Volume.h"
#include "Common/Core/Math/Tensor.h"

namespace tomotract::materials
{

/// Fills six floats a voxel with the inverse of the structure tensor, with a trace of 1, along the
/// world's axes. `scale` is in world units, and 0 is automatic. Gives the mean orientation tensor
/// of the whole scan, of which only `voxels` are stored. Throws Error.
Tensor FindOrientation(const Volume& scan, double scale, const VoxelRange& voxels,
  std::span<float> tensors, const Monitor& monitor);

}
