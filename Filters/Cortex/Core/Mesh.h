#pragma once

#include "Common/Core/PointMath.h"

#include <cstdint>
#include <vector>

namespace tomotract::cortex
{

using points::Point;
using Triangle = std::array<std::uint32_t, 3>;

using points::Cross;
using points::Dot;
using points::Length;
using points::Unit;
using points::operator+;
using points::operator-;
using points::operator*;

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
