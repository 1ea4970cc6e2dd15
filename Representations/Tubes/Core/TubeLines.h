#pragma once

#include "Common/Core/Math/Vector.h"
#include "Common/Core/Monitor.h"
#include "Representations/Fibers/Core/FibletMask.h"

namespace tomotract::tubes
{

/// State files hold the first three numbers, and Shaders/Tubes has them all: never change them.
enum class Shape
{
  Straight = 0,
  Curved = 1,
  Voxels = 2,
  Elliptic = 3,
};

/// A point of a center line, without the store's origin.
struct Joint
{
  /// Set in `heading` if no segment starts here.
  static constexpr std::uint32_t LastBit = 1U << 31U;
  static constexpr float TangentScale = 511;

  Point position;
  /// The unit tangent, as three numbers of 10 bits from the lowest up. Zero is TangentScale.
  std::uint32_t heading;

  bool IsLast() const { return (this->heading & LastBit) != 0; }
  Point Tangent() const
  {
    const auto part = [this](unsigned shift)
    { return static_cast<float>(this->heading >> shift & 1023U) / TangentScale - 1; };
    return { part(0), part(10), part(20) };
  }
};

/// Where a joint comes from.
struct JointSource
{
  /// Of the store.
  std::uint32_t fiber;
  /// The number of a point of that fiber. Where a cut ends the line, it has a fraction.
  float place;
};

/// The cubic from one joint to the next, with their tangents.
struct Arc
{
  Arc(const Joint& from, const Joint& to)
    : start(from.position)
    , chord(to.position - from.position)
    , startBend(Length(this->chord) * from.Tangent() - this->chord)
    , endBend(Length(this->chord) * to.Tangent() - this->chord)
  {
  }

  Point At(float share) const
  {
    const float rest = 1 - share;
    return this->start + share * this->chord +
      (share * rest) * (rest * this->startBend - share * this->endBend);
  }
  /// No point is farther from the chord.
  float Bulge() const
  {
    return std::sqrt(
             std::max(Dot(this->startBend, this->startBend), Dot(this->endBend, this->endBend))) /
      4;
  }

  Point start;
  Point chord;
  Point startBend;
  Point endBend;
};

/// A segment of the shape Elliptic. It lies between two planes through its joints, and its section
/// changes evenly from one to the other. Its axes are `wide`, the chord across that, and the chord.
struct Tubelet
{
  /// The direction of the first radius at the start: across the chord, and of unit length.
  Point wide;
  /// How far the section turns about the chord, in radians.
  float twist;
  /// x and y of the first plane's normal, and of the second's, where z is 1.
  std::array<float, 4> tilts;
  /// The greater and the lesser at the start, and at the end.
  std::array<float, 4> radii;
};

/// The center lines of tubes. Segment `i` runs from joint `i` to the next, unless that is a last.
struct Lines
{
  Shape shape = Shape::Straight;
  /// For the shape Elliptic, a typical one.
  float radius = 0;
  std::vector<Joint> joints;
  std::vector<JointSource> sources;
  /// For each segment, how far its surface may be from its chord. Empty if that is the radius.
  std::vector<float> reaches;
  /// For each segment, if the shape is Elliptic.
  std::vector<Tubelet> tubelets;

  float Reach(std::size_t segment) const
  {
    return this->reaches.empty() ? this->radius : this->reaches[segment];
  }
  std::size_t MemorySize() const;
};

struct LineOptions
{
  Shape shape = Shape::Straight;
  float radius = 0;
  /// A point is left out if the line still passes within this share of the radius of it, and the
  /// segment stays within MaxMergedRadii.
  float tolerance = 0;
};
constexpr float MaxMergedRadii = 8;

/// The parts of `fibers` that `mask` shows. With a `stride` above 1, one fiber in so many stands as
/// a sample of them. Returns nothing once there are more than `maxJoints`.
std::optional<Lines> GatherLines(const FiberSet& fibers, const FibletMask& mask,
  const LineOptions& options, std::uint64_t stride, std::size_t maxJoints, const Monitor& monitor);

}
