#pragma once

#include "Common/Core/Math/Vector.h"

#include <cstdint>
#include <span>
#include <vector>

namespace tomotract
{

using VertexId = std::uint32_t;
/// Counterclockwise from outside.
using Triangle = std::array<VertexId, 3>;

template <typename Real>
struct BasicMesh
{
  std::vector<Vec3<Real>> points;
  std::vector<Triangle> triangles;
};
using Mesh = BasicMesh<float>;
using PreciseMesh = BasicMesh<double>;

/// Its length is twice the area.
inline Point AreaNormal(std::span<const Point> points, const Triangle& triangle)
{
  const Point first = points[triangle[0]];
  return Cross(points[triangle[1]] - first, points[triangle[2]] - first);
}

/// Weighted by area, and of length 1, or 0 where a vertex has no triangle.
std::vector<Point> VertexNormals(const Mesh& mesh);

/// A third of the area of the triangles at each point.
std::vector<float> AreasAtPoints(const Mesh& mesh);

/// Of a closed mesh: negative if its triangles face inward.
double EnclosedVolume(const Mesh& mesh);

/// The others keep their order.
void DropUnusedPoints(Mesh& mesh);

}
