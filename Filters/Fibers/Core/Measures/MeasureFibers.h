#pragma once

#include "Common/Core/Monitor.h"
#include "Fibers/Core/FiberSet.h"

namespace tomotract
{

/// An error e in the points adds about 3 e / scale² to a curvature. At this many tolerances, 2 mm
/// by default, that is far below the curvature of a tract, while its bends are still resolved.
constexpr double CurvatureScaleInTolerances = 100;

/// Fills one value for each fiber. Curvature at a point is the angle between the chords to the
/// points about `scale` behind and ahead of it, divided by half the path between those two. Its
/// mean is weighted by length. A scale of 0 is automatic, and a bad one throws Error.
void MeasureShapes(const FiberSet& fibers, double scale, std::span<float> meanCurvatures,
  std::span<float> endpointDistances, const Monitor& monitor);

}
