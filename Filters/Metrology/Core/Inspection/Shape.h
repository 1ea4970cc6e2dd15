#pragma once

#include "Metrology/Core/Inspection/Spread.h"

#include <optional>

#include <vector>

namespace tomotract::inspection
{

enum class Kind
{
  Plane,
  Cylinder,
  Sphere
};

struct Shape
{
  /// From the axis or the center.
  Vector Radial(const Vector& point) const
  {
    const Vector way = point - this->center;
    return way - this->direction * Dot(way, this->direction);
  }
  double Gap(const Vector& point) const
  {
    return this->kind == Kind::Plane ? Dot(point - this->center, this->direction)
                                     : Length(this->Radial(point)) - this->radius;
  }
  /// Out of the material.
  Vector NormalAt(const Vector& point) const
  {
    return this->kind == Kind::Plane ? this->direction
                                     : Unit(this->Radial(point)) * (this->isHole ? -1 : 1);
  }
  double RmsOf(std::span<const Vector> points) const;

  Kind kind = Kind::Plane;
  Vector center{};
  /// A unit normal or axis, and zero for a sphere.
  Vector direction{};
  double radius = 0;
  bool isHole = false;
};

/// Points of a piece of surface, and some of its triangles.
struct Evidence
{
  std::vector<Vector> points;
  std::vector<Vector> centers;
  /// Their lengths are the areas.
  std::vector<Vector> normals;
};

/// The shape of least squared distances, from no first guess. Nothing if the evidence is too
/// little, or too flat for a round one.
std::optional<Shape> FitShape(Kind kind, const Evidence& evidence);

/// The same from a shape that is near it, in at most so many Gauss-Newton steps.
Shape Refit(Shape shape, std::span<const Vector> points, int steps);

}
