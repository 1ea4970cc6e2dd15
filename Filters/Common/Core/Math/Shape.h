#pragma once

#include "Common/Core/Math/Matrix.h"

namespace tomotract
{

/// What selects fibers, and cuts fibers, volumes and brains.
struct Shape
{
  /// Shaders hold these numbers.
  enum class Kind
  {
    None = 0,
    Plane = 1,
    Box = 2,
    Cylinder = 3,
    Sphere = 4,
  };

  bool operator==(const Shape&) const = default;

  Kind kind = Kind::None;
  /// In its own space, the inside of a plane is x <= 0, a box spans from 0 to 1, and a cylinder has
  /// radius 1 about y. A sphere has none.
  Matrix4 toOwnSpace{};
  Vector center{};
  /// A plane's normal, of unit length.
  Vector normal{};
  double radius = 0;
};

/// Each of these throws Error, with the cause, on a shape that is not finite or has no direction.
Shape PlaneShape(const Vector& origin, const Vector& normal);
Shape BoxShape(const Matrix4& toOwnSpace);
Shape CylinderShape(const Vector& center, const Vector& axis, double radius);
Shape SphereShape(const Vector& center, double radius);

}
