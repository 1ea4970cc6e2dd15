#pragma once

#include "Common/Core/Grid/Volume.h"
#include "Common/Core/Math/Tensor.h"

namespace tomotract::materials
{

/// Fills six floats a voxel with the inverse of the structure tensor, with a trace of 1, along the
/// world's axes. `scale` is in world units, and 0 is automatic. Gives the mean orientation tensor
/// of the whole scan. Only every `step`th voxel is stored, and of those the `samples`. Throws
/// Error.
Tensor FindOrientation(const Volume& scan, double scale, std::int64_t step,
  const VoxelRange& samples, std::span<float> tensors, const Monitor& monitor);

/// Of every `step`th voxel, from the first.
VoxelGrid SampledGrid(VoxelGrid grid, std::int64_t step);
/// The scan must outlive it.
std::unique_ptr<Volume> SampledVolume(const Volume& scan, std::int64_t step);

}
