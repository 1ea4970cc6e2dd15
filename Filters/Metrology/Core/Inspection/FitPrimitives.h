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
  /// It is a face of a model that has none of the shapes. Only its center and area have a meaning.
  bool isFreeForm = false;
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

/// One shape through all points of the surface, in world units: of that kind, or the simplest that
/// fits. Throws Error.
Primitive FitPrimitive(std::optional<Kind> kind, Surface surface);

/// The primitive that has the triangle nearest to `place`, fitted as `kind` or as what it is.
/// Nothing if none has it.
std::optional<Primitive> FitFaceAt(
  const Vector& place, std::optional<Kind> kind, Surface surface, const Monitor& monitor);

/// A face of a model, whose points lie on it. Without a `shape`, it gets the simplest that they
/// fit.
Primitive ExactPrimitive(
  const Surface& model, std::vector<Index> triangles, std::optional<Shape> shape);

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
