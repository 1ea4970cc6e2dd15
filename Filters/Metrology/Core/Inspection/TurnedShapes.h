#pragma once

#include "Metrology/Core/Inspection/Shape.h"

/// Fitting any shape that has an axis.
namespace tomotract::inspection
{

/// By Levenberg and Marquardt. A cone comes to widen along its axis.
Shape Descend(Shape shape, std::span<const Vector> points, int rounds);

/// A point on the axis. The squared radius is taken for a polynomial in the height, of `terms`.
Vector CenterAlong(const Vector& axis, std::span<const Vector> points, std::size_t terms);

/// The line or the circle that the points make in a plane through that axis.
Shape GuessAbout(
  Kind kind, const Vector& center, const Vector& axis, std::span<const Vector> points);

/// The normals of a surface of revolution all meet its axis, which is linear in that line's
/// direction and moment.
Shape GuessByNormals(Kind kind, const Evidence& evidence);

}
