#pragma once

#include "Common/Core/Monitor.h"
#include "Tensors/Core/Tracking/TrackFibers.h"

namespace tomotract
{

/// The centers of the voxels where a fiber may be and FA is at least `leastFa`, in their order.
/// Only every `stride`th voxel along each axis is tried.
std::vector<Seed> SeedVoxels(
  const Tracker& tracker, double leastFa, int stride, const Monitor& monitor);

/// A fiber for each seed, which may be empty. Throws Error if they and one copy of them would take
/// more than `roomBytes`; a sample of the seeds usually tells that before the work begins.
std::vector<TrackedFiber> TrackSeeds(
  const Tracker& tracker, std::span<const Seed> seeds, double roomBytes, const Monitor& monitor);

}
