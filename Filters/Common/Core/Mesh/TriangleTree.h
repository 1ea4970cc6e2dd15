#pragma once

#include "Common/Core/Math/Vector.h"

#include <cstdint>
#include <functional>
#include <memory>

namespace tomotract
{

/// Finds the triangles that may be near a place, with Embree. It misses none, wherever they lie and
/// whatever their unit. Safe from any thread.
class TriangleTree
{
public:
  using CornersOf = std::function<std::array<Vector, 3>(std::uint32_t)>;
  /// Gets a triangle, and returns the square of the radius within which to go on.
  using Visitor = std::function<double(std::uint32_t)>;

  /// The corners must be finite, and may coincide.
  TriangleTree(std::uint32_t count, const CornersOf& cornersOf);
  ~TriangleTree();

  /// Visits at least the triangles that reach into a sphere, which the visitor may narrow.
  void Search(const Vector& center, double squaredRadius, const Visitor& visitor) const;

  struct Frame;

private:
  struct Scene;
  std::unique_ptr<Scene> scene;
};

}
