#include "Metrology/Core/Specks.h"

#include "Metrology/Core/DisjointSets.h"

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
  Point anyPoint{};
  double volume = 0;
  double steepness = 0;
  double steepVertices = 0;
};

}

std::vector<VertexId> ShellsOf(const Mesh& mesh)
{
  DisjointSets connected(mesh.points.size());
  for (const Triangle& triangle : mesh.triangles)
  {
    connected.Join(triangle[0], triangle[1]);
    connected.Join(triangle[0], triangle[2]);
  }
  // A root comes before the rest of its set, and so has its number by then.
  std::vector<VertexId> shellOf(mesh.points.size());
  for (VertexId vertex = 0, count = 0; vertex < shellOf.size(); ++vertex)
  {
    const VertexId root = connected.RootOf(vertex);
    shellOf[vertex] = root == vertex ? count++ : shellOf[root];
  }
  return shellOf;
}

Mesh DropSpecks(Contoured contour, double smallestVolume)
{
  Mesh& mesh = contour.mesh;
  std::vector<Shell> shells;
  const std::vector<VertexId> shellOf = ShellsOf(mesh);
  for (VertexId vertex = 0; vertex < shellOf.size(); ++vertex)
  {
    if (shellOf[vertex] == shells.size())
    {
      shells.push_back({ mesh.points[vertex] });
    }
  }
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
