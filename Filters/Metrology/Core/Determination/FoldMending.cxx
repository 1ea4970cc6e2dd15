#include "Metrology/Core/Determination/FoldMending.h"

#include <algorithm>
#include <set>
#include <unordered_map>

namespace tomotract::metrology
{
namespace
{

constexpr int Rounds = 4;
constexpr Triangle Removed{ 0, 0, 0 };

/// The sides of a triangle as pairs of its corners, shortest first.
std::array<std::array<VertexId, 2>, 3> SidesOf(const Mesh& mesh, const Triangle& triangle)
{
  const auto [a, b, c] = triangle;
  std::array<std::array<VertexId, 2>, 3> sides{ { { a, b }, { b, c }, { c, a } } };
  std::ranges::sort(sides, {},
    [&](const auto& side) { return Length(mesh.points[side[0]] - mesh.points[side[1]]); });
  return sides;
}

std::vector<std::size_t> FindSuspects(const Mesh& mesh, float shortest)
{
  const std::vector<Point> normals = VertexNormals(mesh);
  std::vector<std::size_t> suspects;
  for (std::size_t index = 0; index < mesh.triangles.size(); ++index)
  {
    const auto [a, b, c] = mesh.triangles[index];
    const auto isShort = [&](VertexId from, VertexId to)
    {
      const Point side = mesh.points[to] - mesh.points[from];
      return Dot(side, side) < shortest * shortest;
    };
    if (mesh.triangles[index] != Removed &&
      (Dot(AreaNormal(mesh.points, { a, b, c }), normals[a] + normals[b] + normals[c]) <= 0 ||
        isShort(a, b) || isShort(b, c) || isShort(c, a)))
    {
      suspects.push_back(index);
    }
  }
  return suspects;
}

class Collapser
{
public:
  /// It can collapse the sides of those triangles.
  Collapser(Mesh& target, const std::vector<std::size_t>& suspects)
    : mesh(target)
  {
    std::vector<bool> isWanted(this->mesh.points.size());
    for (const std::size_t index : suspects)
    {
      for (const VertexId corner : this->mesh.triangles[index])
      {
        isWanted[corner] = true;
      }
    }
    for (std::size_t index = 0; index < this->mesh.triangles.size(); ++index)
    {
      for (const VertexId corner : this->mesh.triangles[index])
      {
        if (isWanted[corner] && this->mesh.triangles[index] != Removed)
        {
          this->fans[corner].push_back(index);
        }
      }
    }
  }

  /// False if that would pinch the mesh.
  bool Collapse(VertexId leaving, VertexId staying)
  {
    const std::set<VertexId> own = this->RingOf(leaving);
    const std::set<VertexId> others = this->RingOf(staying);
    // Each ring has both vertices, and must share only the two across their side.
    const auto shared =
      std::ranges::count_if(own, [&](VertexId vertex) { return others.contains(vertex); });
    if (shared != 4 || own.size() + others.size() <= 8)
    {
      return false;
    }
    for (const std::size_t index : this->fans[leaving])
    {
      Triangle& triangle = this->mesh.triangles[index];
      if (triangle == Removed || std::ranges::count(triangle, staying) > 0)
      {
        triangle = Removed;
      }
      else
      {
        std::ranges::replace(triangle, leaving, staying);
        this->fans[staying].push_back(index);
      }
    }
    return true;
  }

private:
  std::set<VertexId> RingOf(VertexId vertex)
  {
    std::set<VertexId> ring;
    for (const std::size_t index : this->fans[vertex])
    {
      if (const Triangle& triangle = this->mesh.triangles[index]; triangle != Removed)
      {
        ring.insert(triangle.begin(), triangle.end());
      }
    }
    return ring;
  }

  Mesh& mesh;
  std::unordered_map<VertexId, std::vector<std::size_t>> fans;
};

}

void MendFolds(Mesh& mesh, float shortest, const std::function<int(VertexId)>& rank)
{
  bool collapses = true;
  for (int round = 0; round < Rounds && collapses; ++round)
  {
    const std::vector<std::size_t> suspects = FindSuspects(mesh, shortest);
    Collapser collapser(mesh, suspects);
    std::set<VertexId> changed;
    for (const std::size_t index : suspects)
    {
      const Triangle triangle = mesh.triangles[index];
      if (triangle == Removed ||
        std::ranges::any_of(triangle, [&](VertexId corner) { return changed.contains(corner); }))
      {
        continue;
      }
      const auto [first, second] = SidesOf(mesh, triangle).front();
      const auto [leaving, staying] =
        std::minmax({ first, second }, [&](VertexId a, VertexId b) { return rank(a) < rank(b); });
      if (collapser.Collapse(leaving, staying))
      {
        changed.insert(staying);
      }
    }
    collapses = !changed.empty();
  }
  std::erase(mesh.triangles, Removed);
  DropUnusedPoints(mesh);
}

}
