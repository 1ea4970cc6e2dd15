#pragma once

#include "Common/Core/Mesh/Mesh.h"

#include <span>

namespace tomotract::cortex
{

/// A mesh with one point at each place, and the side from which it is seen.
struct OuterSide
{
  Mesh mesh;
  /// Of unit length, or zero at a point without triangles.
  std::vector<Point> normals;
  /// For each point of the original, its number in `mesh`.
  std::vector<std::uint32_t> pointOf;
};

/// Of a mesh whose coordinates reach about 1. A closed part is seen from outside, however its
/// triangles run. An open part is seen from the side of `givenNormals`, which has one for each
/// point or is empty, or else from where its triangles run counterclockwise.
OuterSide OuterSideOf(const Mesh& mesh, std::span<const Point> givenNormals);

}
