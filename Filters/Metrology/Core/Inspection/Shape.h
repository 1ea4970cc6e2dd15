#pragma once

#include "Metrology/Core/Inspection/Spread.h"

#include <optional>

#include <vector>

namespace tomotract::inspection
{

/// State files hold their numbers.
enum class Kind
{
  Plane,
  Cylinder,
  Sphere,
  Cone,
  Torus
};

const char* NameOf(Kind kind);

/// Of two that fit equally well, the first is meant.
inline constexpr std::array KindsBySimplicity{ Kind::Plane, Kind::Cylinder, Kind::Sphere,
  Kind::Cone, Kind::Torus };

struct Shape
{
  /// From the axis or the center.
  Vector Radial(const Vector& point) const
  {
    const Vector way = point - this->center;
    return way - this->direction * Dot(way, this->direction);
  }
  /// Positive away from the axis, the center or the middle of the tube.
  double Gap(const Vector& point) const
  {
    const double height = Dot(point - this->center, this->direction);
    if (this->kind == Kind::Plane)
    {
      return height;
    }
    const double beyond = Length(this->Radial(point)) - this->radius;
    return this->kind == Kind::Cone
      ? beyond * std::cos(this->slant) - height * std::sin(this->slant)
      : this->kind == Kind::Torus ? std::sqrt(beyond * beyond + height * height) - this->tube
                                  : beyond;
  }
  /// The direction in which the gap grows.
  Vector GradientAt(const Vector& point) const
  {
    if (this->kind == Kind::Plane)
    {
      return this->direction;
    }
    const Vector outward = Unit(this->Radial(point));
    return this->kind == Kind::Cone
      ? outward * std::cos(this->slant) - this->direction * std::sin(this->slant)
      : this->kind == Kind::Torus ? Unit(point - this->center - outward * this->radius)
                                  : outward;
  }
  /// Out of the material.
  Vector NormalAt(const Vector& point) const
  {
    return this->GradientAt(point) * (this->isHole ? -1 : 1);
  }
  /// Of its sharpest bend.
  double LeastRadius() const
  {
    return this->kind == Kind::Plane ? Infinite
      : this->kind == Kind::Torus    ? this->tube
                                     : this->radius;
  }

  double RmsOf(std::span<const Vector> points) const;

  Kind kind = Kind::Plane;
  Vector center{};
  /// A unit normal or axis, and zero for a sphere.
  Vector direction{};
  /// Of a cone it is that at the center, and of a torus that of the middle of its tube.
  double radius = 0;
  bool isHole = false;
  /// Half of a cone's angle, in radians. It widens along `direction`.
  double slant = 0;
  /// The radius of a torus's tube.
  double tube = 0;
};

/// Points of a piece of surface, and some of its triangles.
struct Evidence
{
  std::vector<Vector> points;
  std::vector<Vector> centers;
  /// Their lengths are the areas.
  std::vector<Vector> normals;
};

/// The shape of least squared distances, from no first guess. Nothing if the
/// evidence is too little, or too flat for a round one.
std::optional<Shape> FitShape(Kind kind, const Evidence& evidence);

/// The same from a shape that is near it, in at most so many Gauss-Newton steps.
Shape Refit(Shape shape, std::span<const Vector> points, int steps);

}
