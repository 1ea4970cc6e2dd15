#pragma once

#include "Common/Core/Math/Vector.h"

namespace tomotract
{

/// Rows.
template <typename Real>
using Mat3 = std::array<Vec3<Real>, 3>;
using Matrix3 = Mat3<double>;

template <typename To, typename From>
constexpr Mat3<To> As(const Mat3<From>& rows)
{
  return { As<To>(rows[0]), As<To>(rows[1]), As<To>(rows[2]) };
}

template <std::floating_point Real>
constexpr Vec3<Real> operator*(const Mat3<Real>& rows, const Vec3<Real>& a)
{
  return { Dot(rows[0], a), Dot(rows[1], a), Dot(rows[2], a) };
}

template <std::floating_point Real>
constexpr Mat3<Real> Transposed(const Mat3<Real>& rows)
{
  const auto column = [&](int at) { return Vec3<Real>{ rows[0][at], rows[1][at], rows[2][at] }; };
  return { column(0), column(1), column(2) };
}

inline Matrix3 operator*(const Matrix3& a, const Matrix3& b)
{
  const Matrix3 columns = Transposed(b);
  return { columns * a[0], columns * a[1], columns * a[2] };
}

/// About `turn`, by its length in radians.
Matrix3 RotationBy(const Vector& turn);

/// A right-handed frame whose last row is the unit vector `normal`.
inline Matrix3 FrameAbout(const Vector& normal)
{
  const auto [first, second] = TangentsOf(normal);
  return { first, second, normal };
}

/// A projective map, row after row, as VTK has it.
using Matrix4 = std::array<double, 16>;

constexpr Matrix4 Translation(const Vector& shift)
{
  return { 1, 0, 0, shift[0], 0, 1, 0, shift[1], 0, 0, 1, shift[2], 0, 0, 0, 1 };
}

Matrix4 Product(const Matrix4& left, const Matrix4& right);
double Determinant(const Matrix4& matrix);
/// All zeros if there is none.
Matrix4 Inverse(const Matrix4& matrix);

/// Its first three rows and columns.
inline Matrix3 LinearPart(const Matrix4& m)
{
  return { { { m[0], m[1], m[2] }, { m[4], m[5], m[6] }, { m[8], m[9], m[10] } } };
}

/// `weight` is 1 for a point and 0 for a direction.
inline std::array<double, 4> Apply(const Matrix4& m, const Vector& to, double weight = 1)
{
  const auto row = [&](int at)
  { return m[at] * to[0] + m[at + 1] * to[1] + m[at + 2] * to[2] + m[at + 3] * weight; };
  return { row(0), row(4), row(8), row(12) };
}

/// The point, divided by its weight.
template <std::floating_point Real>
inline Vec3<Real> Projected(const Matrix4& matrix, const Vec3<Real>& point)
{
  const auto [x, y, z, weight] = Apply(matrix, As<double>(point));
  return As<Real>(Vector{ x, y, z } * (1 / weight));
}

}
