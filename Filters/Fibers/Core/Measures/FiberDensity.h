#pragma once

#include "Common/Core/Monitor.h"
#include "Fibers/Core/Measures/VoxelGrid.h"

namespace tomotract
{

/// Cubic voxels along the world's axes, centered on multiples of `spacing`, that cover a box and
/// one more layer, which lets contours close. A spacing of 0 is a round number near 1/200 of the
/// longest side. Throws Error on a bad spacing, or on more voxels than an image can number.
VoxelGrid GridAround(const DoublePoint& low, const DoublePoint& high, double spacing);

/// Adds 1 to each voxel that a fiber's segments cross, however often they do. A fiber of one point
/// counts where it is. The grid is in world space.
void CountFibersInVoxels(const FiberSet& fibers, const VoxelGrid& grid,
  std::span<std::uint32_t> counts, const Monitor& monitor);

/// Adds the fiber's weight instead. Leaves out those whose weight is not finite, with a warning.
void WeighFibersInVoxels(const FiberSet& fibers, std::span<const double> weights,
  const VoxelGrid& grid, std::span<double> sums, const Monitor& monitor);

}
