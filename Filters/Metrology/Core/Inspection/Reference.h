#pragma once

#include "Common/Core/Mesh/TriangleTree.h"
#include "Common/Core/Monitor.h"
#include "Metrology/Core/Inspection/Surface.h"

namespace tomotract::inspection
{

/// The place on a surface that is nearest to a point.
struct Foot
{
  Vector point{};
  /// None if nothing is within the limit.
  Index triangle = None;
  double squaredGap = Infinite;
  /// Not on an edge or a corner.
  bool isInside = false;
};

/// A surface to measure against, in its Frame. Safe from any thread.
class Reference
{
public:
  /// Orients the triangles, as ConnectAndOrient does. Throws Error if they have no area.
  explicit Reference(Surface given);

  const Surface& GetSurface() const { return this->surface; }

  /// A `guess` at the triangle saves time.
  Foot FootOf(const Vector& point, Index guess = None, double limit = Infinite) const;
  /// Positive outside.
  std::vector<double> SignedDistances(std::span<const Vector> points, const Monitor& monitor) const;

private:
  Vector NormalAt(const Foot& foot) const;

  Surface surface;
  TriangleTree tree;
};

}
