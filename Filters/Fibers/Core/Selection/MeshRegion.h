#pragma once

#include "Common/Core/Monitor.h"
#include "Fibers/Core/Selection/Region.h"

#include <cstdint>

namespace tomotract
{

struct TriangleMesh
{
  using Triangle = std::array<std::uint32_t, 3>;

  std::vector<Position> vertices;
  std::vector<Triangle> triangles;
};

/// All from where a ray crosses the mesh an odd number of times. So the order of a triangle's
/// corners does not matter, and a shell within another is a hollow. Vertices need not be shared.
/// Throws Error if the mesh is open, has no triangles or is not finite.
std::unique_ptr<Region> MakeMeshRegion(const TriangleMesh& mesh, const Monitor& monitor = {});

}
