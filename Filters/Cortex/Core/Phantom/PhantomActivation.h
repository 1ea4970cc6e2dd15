#pragma once

#include "Common/Core/Grid/Volume.h"

namespace tomotract::cortex
{

/// Voxels of 2 mm around the cortex phantom.
VoxelGrid PhantomActivationGrid();

/// Values like z scores: blobs of both signs in and under the cortex, and smooth noise that depends
/// on the seed. They fade to zero just outside the brain.
FloatVolume PhantomActivation(std::uint32_t seed);

}
