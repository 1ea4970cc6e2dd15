#pragma once

#include "Common/Core/Mesh/TriangleTree.h"
#include "Fibers/Core/Formats/Coordinates.h"

namespace tomotract
{

/// Triangles, segments and points. A segment repeats its second corner, and a point its only one.
struct Simplices
{
  using Corners = std::array<std::uint32_t, 3>;

  std::vector<Vector> points;
  std::vector<Corners> corners;
};

/// Exact distances to simplices. Embree finds the candidates, which are measured in double
/// precision. Safe from any thread.
class DistanceTarget
{
public:
  /// Throws Error if there are no simplices, or if a corner is not finite or beyond MaxCoordinate.
  explicit DistanceTarget(Simplices given);

  /// The distance, or `limit` if that is less. A low limit saves time.
  double FromPoint(const Point& point, double limit) const;
  /// The same for a segment, neither end of which is nearer than `limit`.
  double FromSegment(const Point& from, const Point& to, double limit) const;

private:
  Simplices simplices;
  TriangleTree tree;
};

}
