#pragma once

#include "Common/Core/Grid/Volume.h"
#include "Common/Core/Monitor.h"

#include <span>

namespace tomotract::cortex
{

/// For each pair of points, the mean of trilinear samples along the line between them. The volume
/// reaches half a voxel past its outermost centers. Samples outside it or in a voxel of NaN do not
/// count, and a line without others gets NaN. Of labels it takes the commonest.
/// Throws Error if no sample lies in the volume.
std::vector<float> RibbonMeans(const FloatVolume& volume, bool areLabels,
  std::span<const Point> white, std::span<const Point> pial, const Monitor& monitor);

}
