#pragma once

#include "Common/Core/Monitor.h"
#include "Fibers/Core/FiberSet.h"
#include "Fibers/Core/Measures/DistanceTarget.h"
#include "Fibers/Core/Measures/VoxelMask.h"

namespace tomotract
{

/// Fills the least distance from each fiber's decoded segments to `target` and to the voxels of
/// `masks`, all in world space. It is 0 within those voxels, and NaN for a fiber of no points.
/// `perPoint` is empty, or has room for every point's distance.
void MeasureDistances(const FiberSet& fibers, Simplices target, std::vector<VoxelMask> masks,
  std::span<float> perFiber, std::span<float> perPoint, const Monitor& monitor);

/// How many faces part the chosen voxels from the others. Each takes four points.
std::uint64_t CountFaces(const VoxelMask& mask);

}
