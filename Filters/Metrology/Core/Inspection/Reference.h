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

/// The triangle must have an area.
Foot FootOn(const Surface& surface, Index triangle, const Vector& point);

/// A surface to measure against, in its Frame. Safe from any thread.
class Reference
{
public:
  /// Orients the triangles, as ConnectAndOrient does, and unites bodies. Throws Error if they have
  /// no area.
  explicit Reference(Surface given);

  const Surface& GetSurface() const { return this->surface; }

  /// The number that one of its triangles had as it was given.
  Index OriginOf(Index triangle) const { return this->origins[triangle]; }

  /// A `guess` at the triangle saves time.
  Foot FootOf(const Vector& point, Index guess = None, double limit = Infinite) const;
  /// The nearest place that faces about the same way. To differ by 60° counts as a gap of `reach`.
  Foot FacingFootOf(const Vector& point, const Vector& normal, double reach, Index guess) const;
  /// Positive outside.
  std::vector<double> SignedDistances(std::span<const Vector> points, const Monitor& monitor) const;

private:
  Vector NormalAt(const Foot& foot) const;

  std::vector<Index> origins;
  Surface surface;
  TriangleTree tree;
};

}
