#pragma once

#include "Common/Core/Monitor.h"
#include "Metrology/Core/Inspection/Shape.h"
#include "Metrology/Core/Inspection/Surface.h"

namespace tomotract::inspection
{

struct Primitive
{
  /// The center is the middle of a plane's area, or of a cylinder's or a cone's length.
  Shape shape;
  /// From the lowest to the highest of the fitted points.
  double formError = 0;
  double minimumZone = 0;
  double rms = 0;
  double area = 0;
  /// Of a cylinder or a cone.
  double length = NotANumber;
  std::vector<Index> triangles;
};

struct Primitives
{
  /// The largest first.
  std::vector<Primitive> found;
  double tolerance = 0;
};

/// Everything is in world units, and a `tolerance` of 0 is automatic. Throws Error if the surface
/// has no area.
Primitives FindPrimitives(
  Surface surface, double tolerance, double leastArea, const Monitor& monitor);

/// One shape through all points of the surface, in world units. Throws Error.
Primitive FitPrimitive(Kind kind, Surface surface);

/// NaN stands for what has no meaning.
struct Relation
{
  double degrees = NotANumber;
  double distance = NotANumber;
};

/// Planes and axes within `parallelDegrees` of parallel have a distance, which is taken at their
/// centers.
Relation RelationOf(const Primitive& first, const Primitive& second, double parallelDegrees);

}
