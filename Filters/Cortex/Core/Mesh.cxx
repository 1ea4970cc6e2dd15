#include "Cortex/Core/Mesh.h"

#include <algorithm>

namespace tomotract::cortex
{

std::vector<Point> VertexNormals(const Mesh& mesh)
{
  std::vector<Point> normals(mesh.points.size());
  for (const auto& [a, b, c] : mesh.triangles)
  {
    const Point normal = Cross(mesh.points[b] - mesh.points[a], mesh.points[c] - mesh.points[a]);
    for (const std::uint32_t corner : { a, b, c })
    {
      normals[corner] = normals[corner] + normal;
    }
  }
  std::ranges::transform(normals, normals.begin(), Unit);
  return normals;
}

double EnclosedVolume(const Mesh& mesh)
{
  double volume = 0;
  for (const auto& [a, b, c] : mesh.triangles)
  {
    volume += Dot(mesh.points[a] - mesh.points[0],
      Cross(mesh.points[b] - mesh.points[a], mesh.points[c] - mesh.points[a]));
  }
  return volume / 6;
}

}
