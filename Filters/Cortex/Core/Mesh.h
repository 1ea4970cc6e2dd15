#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <vector>

namespace tomotract::cortex
{

using Point = std::array<float, 3>;
using Triangle = std::array<std::uint32_t, 3>;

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

inline Point Mix(const Point& from, const Point& to, float share)
{
  return from + share * (to - from);
}

/// Its points are finite, and its triangles name only those.
struct Mesh
{
  std::vector<Point> points;
  std::vector<Triangle> triangles;
};

/// On the side from which the triangles run counterclockwise, weighted by their areas. Zero at a
/// point that has none.
std::vector<Point> VertexNormals(const Mesh& mesh);

/// Of a closed mesh: negative if its triangles face inward.
double EnclosedVolume(const Mesh& mesh);

}
