#include "Metrology/Core/Specks.h"

#include <algorithm>
#include <numeric>

namespace tomotract::metrology
{
namespace
{

/// Of the steepness of the clearest surface.
constexpr double FaintShare = 0.3;
/// That of an edge of the usual contrast, blurred by a voxel. A denser material does not raise the
/// bar.
constexpr double UsualSteepness = 0.35;

struct Shell
{
  Vec anyPoint;
  double volume = 0;
  double steepness = 0;
  double steepVertices = 0;
};

/// Numbers the connected surfaces from 0.
std::vector<VertexId> ShellsOf(const Mesh& mesh, std::vector<Shell>& shells)
{
  std::vector<VertexId> parents(mesh.points.size());
  std::iota(parents.begin(), parents.end(), 0);
  const auto rootOf = [&](VertexId vertex)
  {
    while (parents[vertex] != vertex)
    {
      vertex = parents[vertex] = parents[parents[vertex]];
    }
    return vertex;
  };
  for (const Triangle& triangle : mesh.triangles)
  {
    const Triangle roots{ rootOf(triangle[0]), rootOf(triangle[1]), rootOf(triangle[2]) };
    parents[roots[0]] = parents[roots[1]] = parents[roots[2]] = std::ranges::min(roots);
  }
  // A parent comes before its children, and so has its number by then.
  for (VertexId vertex = 0; vertex < parents.size(); ++vertex)
  {
    if (parents[vertex] == vertex)
    {
      parents[vertex] = static_cast<VertexId>(shells.size());
      shells.push_back({ mesh.points[vertex] });
    }
    else
    {
      parents[vertex] = parents[parents[vertex]];
    }
  }
  return parents;
}

}

Mesh DropSpecks(Contoured contour, double smallestVolume)
{
  Mesh& mesh = contour.mesh;
  std::vector<Shell> shells;
  const std::vector<VertexId> shellOf = ShellsOf(mesh, shells);
  for (const Triangle& triangle : mesh.triangles)
  {
    Shell& shell = shells[shellOf[triangle[0]]];
    shell.volume +=
      Dot(mesh.points[triangle[0]] - shell.anyPoint, AreaNormal(mesh.points, triangle)) / 6;
  }
  for (VertexId vertex = 0; vertex < contour.steepness.size(); ++vertex)
  {
    shells[shellOf[vertex]].steepness += contour.steepness[vertex];
    shells[shellOf[vertex]].steepVertices += contour.steepness[vertex] > 0 ? 1 : 0;
  }
  const auto isLarge = [&](const Shell& shell) { return std::abs(shell.volume) >= smallestVolume; };
  double clearest = 0;
  for (const Shell& shell : shells)
  {
    clearest = isLarge(shell)
      ? std::max(clearest, shell.steepness / std::max(shell.steepVertices, 1.0))
      : clearest;
  }
  const double faint = FaintShare * std::min(clearest, UsualSteepness);

  std::erase_if(mesh.triangles,
    [&](const Triangle& triangle)
    {
      const Shell& shell = shells[shellOf[triangle[0]]];
      return !isLarge(shell) || shell.steepness < faint * shell.steepVertices;
    });
  DropUnusedPoints(mesh);
  return std::move(mesh);
}

}
