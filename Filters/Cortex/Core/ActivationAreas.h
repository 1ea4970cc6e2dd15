#pragma once

#include "Common/Core/Grid/VoxelGrid.h"
#include "Common/Core/Monitor.h"

#include <span>
#include <vector>

namespace tomotract::cortex
{

inline double DefaultMergeHeight(double largestMagnitude)
{
  return largestMagnitude / 25;
}

/// An area's number for each voxel, with x running fastest, or 0 for the background: NaN, zero and
/// magnitudes below `threshold`. Each sign has its own areas, which are 26-connected. A hill joins
/// its neighbor if its peak stands less than `mergeHeight` above their pass. Numbers start at 1 and
/// follow the falling magnitude of the peaks. Of equal voxels, the earlier counts as the higher.
std::vector<std::int32_t> Watershed(std::span<const double> values, const Index& size,
  double threshold, double mergeHeight, const Monitor& monitor);

/// For each of `ids` from 0 on, the number of its cluster: areas of one sign that touch. Numbers
/// start at 1, and follow the least id of each cluster.
std::vector<std::int32_t> ClustersOf(
  std::span<const std::int32_t> ids, const std::vector<bool>& isNegative, const Index& size);

}
