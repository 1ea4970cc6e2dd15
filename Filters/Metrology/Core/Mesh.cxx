#include "Metrology/Core/Mesh.h"

#include "Common/Core/Parallel.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace tomotract::metrology
{

Adjacency::Adjacency(const Mesh& mesh)
  : firsts(mesh.points.size() + 1)
{
  // First with both other corners of every triangle, and then without the repeats.
  for (const Triangle& triangle : mesh.triangles)
  {
    for (const VertexId corner : triangle)
    {
      this->firsts[corner] += 2;
    }
  }
  std::partial_sum(this->firsts.begin(), this->firsts.end(), this->firsts.begin());
  this->neighbors.resize(this->firsts.back());
  for (const Triangle& triangle : mesh.triangles)
  {
    for (int corner = 0; corner < 3; ++corner)
    {
      std::uint64_t& place = this->firsts[triangle[corner]];
      this->neighbors[--place] = triangle[(corner + 1) % 3];
      this->neighbors[--place] = triangle[(corner + 2) % 3];
    }
  }
  VertexId* const all = this->neighbors.data();
  ForEach(mesh.points.size(),
    [&](VertexId vertex)
    { std::sort(all + this->firsts[vertex], all + this->firsts[vertex + 1]); });
  VertexId* kept = all;
  for (std::size_t vertex = 0; vertex < mesh.points.size(); ++vertex)
  {
    VertexId* const first = all + this->firsts[vertex];
    VertexId* const end = std::unique(first, all + this->firsts[vertex + 1]);
    this->firsts[vertex] = kept - all;
    kept = kept == first ? end : std::copy(first, end, kept);
  }
  this->firsts.back() = kept - all;
  this->neighbors.resize(this->firsts.back());
  this->neighbors.shrink_to_fit();
}

std::vector<Vec> VertexNormals(const Mesh& mesh)
{
  std::vector<Vec> normals(mesh.points.size());
  for (const Triangle& triangle : mesh.triangles)
  {
    const Vec normal = AreaNormal(mesh.points, triangle);
    for (const VertexId corner : triangle)
    {
      normals[corner] += normal;
    }
  }
  ForEach(normals.size(), [&](VertexId vertex) { normals[vertex] = Normalized(normals[vertex]); });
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

void MoveWithoutFolding(Mesh& mesh, const Adjacency& adjacency, std::vector<Vec> targets,
  std::span<const std::uint8_t> isPinned)
{
  constexpr int GentleRounds = 4;
  const auto folds = [&](const Triangle& triangle)
  { return Dot(AreaNormal(mesh.points, triangle), AreaNormal(targets, triangle)) < 0; };
  std::vector<std::uint8_t> changed(targets.size(), 1);
  // Each later round puts at least one more point back, so this ends.
  for (int round = 0;; ++round)
  {
    std::vector<VertexId> culprits;
    for (const Triangle& triangle : mesh.triangles)
    {
      if ((changed[triangle[0]] | changed[triangle[1]] | changed[triangle[2]]) != 0 &&
        folds(triangle))
      {
        culprits.insert(culprits.end(), triangle.begin(), triangle.end());
      }
    }
    if (culprits.empty())
    {
      break;
    }
    std::fill(changed.begin(), changed.end(), 0);
    for (const VertexId vertex : culprits)
    {
      Vec move;
      for (const VertexId neighbor : adjacency[vertex])
      {
        move += targets[neighbor] - mesh.points[neighbor];
      }
      const bool follows = round < GentleRounds && (isPinned.empty() || isPinned[vertex] == 0);
      const float share = follows ? 1.0F / static_cast<float>(adjacency[vertex].size()) : 0;
      targets[vertex] = mesh.points[vertex] + move * share;
      changed[vertex] = 1;
    }
  }
  mesh.points = std::move(targets);
}

}
