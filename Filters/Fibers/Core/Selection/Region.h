#pragma once

#include "Common/Core/Math/Vector.h"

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

/// Each of these throws Error, with the cause, on a shape that is not finite or has no normal.
std::unique_ptr<Region> MakeSphereRegion(const Vector& center, double radius);
/// `worldToBox` has three rows of four, and takes the box to the cube from 0 to 1.
std::unique_ptr<Region> MakeBoxRegion(const std::array<double, 12>& worldToBox);
/// The side that the normal points away from.
std::unique_ptr<Region> MakeHalfSpaceRegion(const Vector& origin, const Vector& normal);
/// Within half the thickness of a plane.
std::unique_ptr<Region> MakeSlabRegion(
  const Vector& origin, const Vector& normal, double thickness);

}
