#pragma once

#include "Common/Core/Math/Shape.h"

#include <memory>
#include <vector>

namespace tomotract
{

/// A closed part of world space. Every method is safe from any thread.
class Region
{
public:
  enum class Side
  {
    Outside,
    Inside,
    /// It may cross the border, or finding out would cost too much.
    Unsure,
  };

  /// Shares of the way along a segment, from 0 to 1.
  struct Stretch
  {
    double enter;
    double leave;
  };

  virtual ~Region() = default;

  /// The side of all that is within `radius` of a segment. It is cheap, and never wrong.
  virtual Side Classify(const Vector& from, const Vector& to, double radius) const = 0;

  virtual bool Contains(const Vector& position) const = 0;

  /// Appends the parts of a segment that are inside, in order and without overlap.
  virtual void FindInside(
    const Vector& from, const Vector& to, std::vector<Stretch>& stretches) const = 0;
};

/// The inside of a sphere, a box or a plane. Throws Error for another shape.
std::unique_ptr<Region> MakeRegion(const Shape& shape);
/// Within half the thickness of a plane. Throws Error if that is negative or not finite.
std::unique_ptr<Region> MakeSlabRegion(const Shape& plane, double thickness);

}
