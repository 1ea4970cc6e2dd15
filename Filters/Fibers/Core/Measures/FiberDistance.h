#pragma once

#include "Common/Core/Monitor.h"
#include "Fibers/Core/FiberSet.h"
#include "Fibers/Core/Measures/DistanceTarget.h"

namespace tomotract
{

/// Fills the least distance from each fiber's decoded segments to `target`, which is in world
/// space. It is NaN for a fiber of no points. `perPoint` is empty, or has room for every point's
/// distance.
void MeasureDistances(const FiberSet& fibers, Simplices target, std::span<float> perFiber,
  std::span<float> perPoint, const Monitor& monitor);

}
