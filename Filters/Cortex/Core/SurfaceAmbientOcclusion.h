#pragma once

#include "Common/Core/Mesh/Mesh.h"
#include "Common/Core/Monitor.h"

#include <span>

namespace tomotract::cortex
{

/// For each point, the share of `rays` that meet no triangle, where they leave it with the cosine
/// distribution about its unit normal. It is 1 where the normal is zero.
std::vector<float> AmbientOcclusion(
  const Mesh& mesh, std::span<const Point> normals, int rays, const Monitor& monitor);

}
