#pragma once

#include "Common/Core/Monitor.h"
#include "Fibers/Core/Measures/VoxelMask.h"
#include "Tensors/Core/Tracking/TensorField.h"

#include <optional>

namespace tomotract
{

/// All voxels but those whose anisotropy is noise, as it is in the air and bone around a brain.
/// There, tensors do not resemble their neighbors. Dark voxels must do so more closely, where
/// `baselines` has each voxel's signal; it may be empty. Nothing if no voxel is noise, or if no
/// part of the image stands out from it.
std::optional<VoxelMask> VoxelsClearOfNoise(
  const TensorField& field, std::span<const float> baselines, const Monitor& monitor);

}
