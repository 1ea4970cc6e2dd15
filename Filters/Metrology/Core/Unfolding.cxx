#include "Metrology/Core/Unfolding.h"

#include <algorithm>
#include <utility>

namespace tomotract::metrology
{

void MoveWithoutFolding(Mesh& mesh, const Adjacency& adjacency, std::vector<Point> targets,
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
      Point move{};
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
