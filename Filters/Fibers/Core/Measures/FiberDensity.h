#pragma once

#include "Common/Core/Grid/VoxelLocator.h"
#include "Common/Core/Monitor.h"
#include "Fibers/Core/FiberSet.h"

namespace tomotract
{

/// Cubic voxels along the world's axes, centered on multiples of `spacing`, that cover a box and
/// one more layer, which lets contours close. A spacing of 0 is a round number near 1/200 of the
/// longest side. Throws Error on a bad spacing, or on more voxels than an image can number.
VoxelLocator GridAround(const Vector& low, const Vector& high, double spacing);

/// Adds 1 to each voxel that a fiber's segments cross, however often they do. A fiber of one point
/// counts where it is. The grid is in world space.
void CountFibersInVoxels(const FiberSet& fibers, const VoxelLocator& grid,
  std::span<std::uint32_t> counts, const Monitor& monitor);

/// Adds the fiber's weight instead. Leaves out those whose weight is not finite, with a warning.
void WeighFibersInVoxels(const FiberSet& fibers, std::span<const double> weights,
  const VoxelLocator& grid, std::span<double> sums, const Monitor& monitor);

}
