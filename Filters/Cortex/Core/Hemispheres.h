#pragma once

#include "Common/Core/Mesh/Mesh.h"
#include "Common/Core/Monitor.h"

#include <span>

namespace tomotract::cortex
{

/// The triangles of one side, facing outward, with all the points, so that numbers stay the same.
/// `sides` has 0 or 1 for each point.
Mesh HemisphereOf(const Mesh& cortex, std::span<const std::uint8_t> sides, int side);

/// Ambient occlusion that is smooth enough to look at. Each hemisphere is on its own, so that its
/// inner face is not dark when the other is hidden.
std::vector<float> OcclusionForShading(
  const Mesh& cortex, std::span<const std::uint8_t> sides, int rays, const Monitor& monitor);

}
