#include "Common/Core/Mesh/Mesh.h"

#include "Common/Core/Parallel.h"

#include <utility>

namespace tomotract
{

std::vector<Point> VertexNormals(const Mesh& mesh)
{
  std::vector<Point> normals(mesh.points.size());
  for (const Triangle& triangle : mesh.triangles)
  {
    const Point normal = AreaNormal(mesh.points, triangle);
    for (const VertexId corner : triangle)
    {
      normals[corner] += normal;
    }
  }
  ForEach(normals.size(), [&](VertexId vertex) { normals[vertex] = Unit(normals[vertex]); });
  return normals;
}

void DropUnusedPoints(Mesh& mesh)
{
  std::vector<VertexId> newIds(mesh.points.size());
  for (const Triangle& triangle : mesh.triangles)
  {
    newIds[triangle[0]] = newIds[triangle[1]] = newIds[triangle[2]] = 1;
  }
  VertexId kept = 0;
  for (std::size_t vertex = 0; vertex < newIds.size(); ++vertex)
  {
    mesh.points[kept] = mesh.points[vertex];
    const VertexId isUsed = std::exchange(newIds[vertex], kept);
    kept += isUsed;
  }
  mesh.points.resize(kept);
  for (Triangle& triangle : mesh.triangles)
  {
    triangle = { newIds[triangle[0]], newIds[triangle[1]], newIds[triangle[2]] };
  }
}

std::vector<float> AreasAtPoints(const Mesh& mesh)
{
  std::vector<float> areas(mesh.points.size());
  for (const Triangle& triangle : mesh.triangles)
  {
    const float third = Length(AreaNormal(mesh.points, triangle)) / 6;
    for (const VertexId corner : triangle)
    {
      areas[corner] += third;
    }
  }
  return areas;
}

double EnclosedVolume(const Mesh& mesh)
{
  double volume = 0;
  for (const Triangle& triangle : mesh.triangles)
  {
    volume += Dot(mesh.points[triangle[0]] - mesh.points[0], AreaNormal(mesh.points, triangle));
  }
  return volume / 6;
}

}
