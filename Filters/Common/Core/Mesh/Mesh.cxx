#include "Common/Core/Mesh/Mesh.h"

#include "Common/Core/Parallel.h"

#include <bit>
#include <utility>

namespace tomotract
{

std::vector<Point> VertexNormals(const Mesh& mesh)
{
  // Each run of vertices is summed by one thread, from the runs of triangles that may touch it.
  constexpr std::size_t TriangleRun = 4096;
  constexpr std::size_t VertexRuns = 16;
  const auto trianglesOf = [&](std::size_t run)
  {
    const std::span rest = std::span(mesh.triangles).subspan(run * TriangleRun);
    return rest.first(std::min(rest.size(), TriangleRun));
  };
  const std::size_t length =
    std::bit_ceil(std::max(mesh.points.size() / VertexRuns + 1, TriangleRun));
  const int shift = std::countr_zero(length);
  std::vector<unsigned> touched((mesh.triangles.size() + TriangleRun - 1) / TriangleRun);
  ForEach(touched.size(),
    [&](std::size_t run)
    {
      unsigned runs = 0;
      for (const auto& [a, b, c] : trianglesOf(run))
      {
        runs |= 1U << (a >> shift) | 1U << (b >> shift) | 1U << (c >> shift);
      }
      touched[run] = runs;
    });
  std::vector<Point> normals(mesh.points.size());
  ForEach((normals.size() + length - 1) / length,
    [&](std::size_t own)
    {
      const auto isOwn = [=](VertexId vertex) { return vertex >> shift == own; };
      for (std::size_t run = 0; run < touched.size(); ++run)
      {
        for (const Triangle& triangle :
          trianglesOf(run).first((touched[run] >> own & 1) != 0 ? trianglesOf(run).size() : 0))
        {
          if (isOwn(triangle[0]) || isOwn(triangle[1]) || isOwn(triangle[2]))
          {
            const Point normal = AreaNormal(mesh.points, triangle);
            for (const VertexId corner : triangle)
            {
              if (isOwn(corner))
              {
                normals[corner] += normal;
              }
            }
          }
        }
      }
    });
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
