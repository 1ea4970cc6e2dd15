#pragma once

#include "Common/Core/Monitor.h"
#include "Cortex/Core/CortexSurface.h"

namespace tomotract::cortex
{

/// The points of a smooth surface. Each side keeps its area and its center, and each region about
/// its share of the area. The result hardly depends on how finely the mesh is divided.
std::vector<Point> InflatedPoints(
  const Mesh& mesh, const std::vector<BrainSide>& sides, const Monitor& monitor);

/// Moves the two sides of `inflated` apart until there is a gap between them, unless there is one.
/// They move along the line between their centers in `folded`, or along x if those are close.
void PartHemispheres(std::vector<Point>& inflated, const std::vector<Point>& folded,
  const std::vector<BrainSide>& sides);

}
