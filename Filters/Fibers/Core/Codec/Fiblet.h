#pragma once

#include "Fibers/Core/FiberSource.h"

#include <bit>
#include <cmath>
#include <cstdint>

/// A fiblet is a run of segments between two anchors, which are original points. The points
/// between the anchors are coded. docs/formats.md has the arithmetic; Shaders/Fibers/Fiblet.glsl
/// reads these same structs.
namespace tomotract
{

/// With both anchors that is 64 points: four of the widest vectors, or two for each GPU thread.
constexpr int MaxFibletSegments = 63;
constexpr int MaxFibletPoints = MaxFibletSegments + 1;

constexpr double DefaultToleranceMm = 0.02;
/// Between these limits, squared distances stay within the range of a float.
constexpr double MinTolerance = 1e-12;
constexpr double MaxTolerance = 1e12;
constexpr float MaxCoordinate = 1e15F;

/// The numbers are stored in files: never change them.
enum class FibletCode : std::uint8_t
{
  /// One byte a point: steps of one length, and the turn from one to the next.
  Turn = 0,
  /// Three bytes a point: any steps, on a lattice.
  Delta8 = 1,
  /// Six bytes a point.
  Delta16 = 2,
};

/// The part of a fiblet that culling reads. The fiblet ends at the next anchor.
struct FibletAnchor
{
  Point point;
  /// No point is farther than this from the chord. Negative for the record that closes a fiber.
  float radius;
};

/// The rest of a fiblet. The record that closes a fiber has no segments.
struct FibletCoding
{
  /// These three count from the start of the block.
  std::uint32_t firstCode;
  std::uint32_t firstPoint;
  std::uint16_t fiber;

  std::uint16_t step;
  std::uint8_t segments;
  FibletCode code;
  std::uint8_t angle;
  std::uint8_t radius;
};

static_assert(sizeof(FibletAnchor) == 16 && sizeof(FibletCoding) == 16);
static_assert(std::endian::native == std::endian::little, "Files and shaders assume this order.");

constexpr std::uint32_t CodeSize(FibletCode code, std::uint32_t segments)
{
  if (segments < 2)
  {
    return 0;
  }
  if (code == FibletCode::Turn)
  {
    return segments;
  }
  return (code == FibletCode::Delta8 ? 3 : 6) * (segments - 1);
}

/// Steps and radii are short floats, with five bits of exponent, in units of the tolerance.
template <int MantissaBits, int LeastExponent>
struct ShortFloat
{
  static constexpr int Shift = 23 - MantissaBits;
  static constexpr std::uint32_t Bias = std::uint32_t{ 127 + LeastExponent } << 23U;
  static constexpr std::uint32_t Greatest = (32U << MantissaBits) - 1;

  static float Value(std::uint32_t code) { return std::bit_cast<float>((code << Shift) + Bias); }
  static std::uint32_t Nearest(float value) { return Round(value, 1U << (Shift - 1)); }
  static std::uint32_t AtLeast(float value) { return Round(value, (1U << Shift) - 1); }

private:
  static std::uint32_t Round(float value, std::uint32_t carry)
  {
    if (!(value > Value(0)))
    {
      return 0;
    }
    return value >= Value(Greatest) ? Greatest
                                    : (std::bit_cast<std::uint32_t>(value) - Bias + carry) >> Shift;
  }
};
using StepFloat = ShortFloat<11, -12>;
using RadiusFloat = ShortFloat<3, 0>;

/// Turn codes count in multiples of (angle + 1) times this, on the stereographic plane.
constexpr float AngleUnit = 1.0F / 1024;
/// Directions are rounded to multiples of its inverse, which makes their sum exact in any order.
constexpr float DirectionScale = 32768;

/// Right-handed unit axes, the last along a fiblet's chord.
using ChordFrame = std::array<Point, 3>;

/// The construction is that of Duff et al., "Building an Orthonormal Basis, Revisited", 2017.
inline ChordFrame MakeChordFrame(const Point& from, const Point& to)
{
  // GPUs flush smaller numbers to zero, and must take the same branches.
  constexpr float tiny = 1e-30F;
  const Point chord = { to[0] - from[0], to[1] - from[1], to[2] - from[2] };
  const float squared = chord[0] * chord[0] + chord[1] * chord[1] + chord[2] * chord[2];
  if (squared < tiny)
  {
    return { { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } } };
  }
  const float inverse = 1 / std::sqrt(squared);
  const float x = chord[0] * inverse;
  const float y = chord[1] * inverse;
  const float z = chord[2] * inverse;
  const float sign = chord[2] < -tiny ? -1.0F : 1.0F;
  const float a = -1 / (sign + z);
  const float b = x * y * a;
  return { { { 1 + sign * x * x * a, sign * b, -sign * x }, { b, sign + y * y * a, -y },
    { x, y, z } } };
}

/// One fiblet, wherever it is held. The decoder reads up to CodePadding bytes around `codes`.
struct FibletRef
{
  /// Two anchors.
  const FibletAnchor* anchors;
  const FibletCoding* coding;
  const std::uint8_t* codes;
  float tolerance;
};
constexpr std::uint32_t CodePadding = MaxFibletPoints;

/// A decoded fiblet, axis by axis. Places after the last point may hold anything.
struct FibletPoints
{
  alignas(64) float axis[3][MaxFibletPoints];

  Point operator[](std::size_t index) const
  {
    return { this->axis[0][index], this->axis[1][index], this->axis[2][index] };
  }
};

}
