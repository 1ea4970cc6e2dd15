#pragma once

#include "Common/Core/Mesh/Mesh.h"

#include <algorithm>
#include <limits>
#include <optional>

namespace tomotract::cortex
{

/// A distance beyond all others.
constexpr float Never = std::numeric_limits<float>::max();

struct Ray
{
  Point At(float distance) const { return this->start + distance * this->direction; }

  Point start;
  /// Of unit length.
  Point direction;
  /// How far the far plane is.
  float length;
};

/// A part of a ray.
struct Stretch
{
  bool IsEmpty() const { return !(this->from < this->to); }

  float from = 0;
  float to = 0;
};

struct Plane
{
  float Height(const Point& place) const { return Dot(this->normal, place) + this->offset; }
  bool operator==(const Plane&) const = default;

  /// Of unit length.
  Point normal;
  float offset;
};

struct Sphere
{
  bool operator==(const Sphere&) const = default;

  Point center;
  float radius;
};

/// The part of `stretch` where a height that starts at `height` and grows by `rise` is below zero.
inline Stretch Below(Stretch stretch, float height, float rise)
{
  if (rise == 0)
  {
    return height <= 0 ? stretch : Stretch{};
  }
  return rise > 0 ? Stretch{ stretch.from, std::min(stretch.to, -height / rise) }
                  : Stretch{ std::max(stretch.from, -height / rise), stretch.to };
}

/// What is above the plane, and what is in the sphere, is cut away.
struct Cuts
{
  bool Any() const { return this->plane || this->sphere; }

  /// How far a place is within what is cut away. Negative for one that stays.
  float Depth(const Point& place) const
  {
    return std::max(this->plane ? this->plane->Height(place) : -Never,
      this->sphere ? this->sphere->radius - Length(place - this->sphere->center) : -Never);
  }

  /// Of the cut at a place on it, toward what is cut away.
  Point NormalAt(const Point& place) const
  {
    return this->plane && this->plane->Height(place) == this->Depth(place)
      ? this->plane->normal
      : Unit(this->sphere.value_or(Sphere{}).center - place);
  }

  /// The parts of a ray that stay: before the sphere and after it. Either may be empty.
  std::array<Stretch, 2> Kept(const Ray& ray) const
  {
    Stretch kept{ 0, ray.length };
    if (this->plane)
    {
      kept = Below(kept, this->plane->Height(ray.start), Dot(this->plane->normal, ray.direction));
    }
    if (!this->sphere)
    {
      return { kept, {} };
    }
    const float abreast = Dot(this->sphere->center - ray.start, ray.direction);
    const Point aside = ray.At(abreast) - this->sphere->center;
    const float room = this->sphere->radius * this->sphere->radius - Dot(aside, aside);
    if (room <= 0)
    {
      return { kept, {} };
    }
    return { { { kept.from, std::min(kept.to, abreast - std::sqrt(room)) },
      { std::max(kept.from, abreast + std::sqrt(room)), kept.to } } };
  }

  bool operator==(const Cuts&) const = default;

  std::optional<Plane> plane;
  std::optional<Sphere> sphere;
};

}
