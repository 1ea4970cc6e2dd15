#pragma once

#include <array>
#include <cmath>

/// In a namespace of its own, so that the operators reach only those who ask for them.
namespace tomotract::points
{

using Point = std::array<float, 3>;

inline Point operator+(const Point& a, const Point& b)
{
  return { a[0] + b[0], a[1] + b[1], a[2] + b[2] };
}

inline Point operator-(const Point& a, const Point& b)
{
  return { a[0] - b[0], a[1] - b[1], a[2] - b[2] };
}

inline Point operator*(float factor, const Point& a)
{
  return { factor * a[0], factor * a[1], factor * a[2] };
}

inline float Dot(const Point& a, const Point& b)
{
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

inline Point Cross(const Point& a, const Point& b)
{
  return { a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0] };
}

inline float Length(const Point& a)
{
  return std::sqrt(Dot(a, a));
}

/// Zero for zero.
inline Point Unit(const Point& a)
{
  const float length = Length(a);
  return length > 0 ? (1 / length) * a : Point{};
}

}
