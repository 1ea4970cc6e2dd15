#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <type_traits>

/// Vectors are plain arrays, so that files, OpenGL and VTK take them as they are. Without
/// `inline`, GCC would call some of these templates in the hottest loops.
namespace tomotract
{

template <typename Real>
using Vec3 = std::array<Real, 3>;
/// Single precision, for what comes in millions. Keep it near the origin.
using Point = Vec3<float>;
using Vector = Vec3<double>;

template <typename To, typename From>
constexpr Vec3<To> As(const Vec3<From>& a)
{
  return { static_cast<To>(a[0]), static_cast<To>(a[1]), static_cast<To>(a[2]) };
}

template <std::floating_point Real>
constexpr Vec3<Real> operator+(const Vec3<Real>& a, const Vec3<Real>& b)
{
  return { a[0] + b[0], a[1] + b[1], a[2] + b[2] };
}

template <std::floating_point Real>
constexpr Vec3<Real>& operator+=(Vec3<Real>& a, const Vec3<Real>& b)
{
  return a = a + b;
}

template <std::floating_point Real>
constexpr Vec3<Real> operator-(const Vec3<Real>& a, const Vec3<Real>& b)
{
  return { a[0] - b[0], a[1] - b[1], a[2] - b[2] };
}

template <std::floating_point Real>
constexpr Vec3<Real> operator-(const Vec3<Real>& a)
{
  return { -a[0], -a[1], -a[2] };
}

template <std::floating_point Real>
constexpr Vec3<Real> operator*(const Vec3<Real>& a, std::type_identity_t<Real> factor)
{
  return { a[0] * factor, a[1] * factor, a[2] * factor };
}

template <std::floating_point Real>
constexpr Vec3<Real> operator*(std::type_identity_t<Real> factor, const Vec3<Real>& a)
{
  return a * factor;
}

/// Each component by its own factor.
template <std::floating_point Real>
constexpr Vec3<Real> Scaled(const Vec3<Real>& a, const Vec3<Real>& factors)
{
  return { a[0] * factors[0], a[1] * factors[1], a[2] * factors[2] };
}

template <std::floating_point Real = double>
constexpr Real Dot(const Vec3<Real>& a, const Vec3<Real>& b)
{
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

template <std::floating_point Real = double>
constexpr Vec3<Real> Cross(const Vec3<Real>& a, const Vec3<Real>& b)
{
  return { a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0] };
}

template <std::floating_point Real>
constexpr Real Squared(const Vec3<Real>& a)
{
  return Dot(a, a);
}

template <std::floating_point Real = double>
inline Real Length(const Vec3<Real>& a)
{
  return std::sqrt(Dot(a, a));
}

/// Zero stays zero.
template <std::floating_point Real = double>
inline Vec3<Real> Unit(const Vec3<Real>& a)
{
  const Real length = Length(a);
  return length == 0 ? Vec3<Real>{} : a * (1 / length);
}

template <std::floating_point Real>
constexpr Vec3<Real> Mix(
  const Vec3<Real>& from, const Vec3<Real>& to, std::type_identity_t<Real> share)
{
  return from + (to - from) * share;
}

/// From the point at `offset` from a segment's start to the segment, which may have no length.
template <std::floating_point Real>
inline Real SquaredDistance(const Vec3<Real>& offset, const Vec3<Real>& chord)
{
  const Real squared = Squared(chord);
  const Real share = squared > 0 ? std::clamp<Real>(Dot(offset, chord) / squared, 0, 1) : 0;
  return Squared(offset - share * chord);
}

inline double SquaredGapToSegment(const Vector& point, const Vector& from, const Vector& to)
{
  return SquaredDistance(point - from, to - from);
}

template <std::floating_point Real>
inline bool IsFinite(const Vec3<Real>& a)
{
  return std::isfinite(a[0]) && std::isfinite(a[1]) && std::isfinite(a[2]);
}

/// In radians, and accurate near 0 and π too.
inline double AngleBetween(const Vector& a, const Vector& b)
{
  return std::atan2(Length(Cross(a, b)), Dot(a, b));
}

/// Two unit vectors that make a right-handed frame with a unit `normal`.
template <std::floating_point Real>
inline std::array<Vec3<Real>, 2> TangentsOf(const Vec3<Real>& normal)
{
  const Vec3<Real> aside =
    std::abs(normal[0]) < Real(0.6) ? Vec3<Real>{ 1, 0, 0 } : Vec3<Real>{ 0, 1, 0 };
  const Vec3<Real> first = Unit(Cross(normal, aside));
  return { first, Cross(normal, first) };
}

}
