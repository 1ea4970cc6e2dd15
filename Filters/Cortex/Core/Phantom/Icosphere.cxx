#include "Cortex/Core/Phantom/Icosphere.h"

#include "Cortex/Core/MeshGraph.h"

#include <algorithm>
#include <numbers>

namespace tomotract::cortex
{

Mesh Icosahedron()
{
  // Two poles, and a zigzag of ten points around the equator.
  Mesh mesh{ { { 0, 0, 1 }, { 0, 0, -1 } }, {} };
  const auto ring = [](std::uint32_t step) { return 2 + step % 10; };
  for (std::uint32_t step = 0; step < 10; ++step)
  {
    const float angle = static_cast<float>(step) * std::numbers::pi_v<float> / 5;
    const bool isUpper = step % 2 == 0;
    mesh.points.push_back(Unit(Point{ std::cos(angle), std::sin(angle), isUpper ? 0.5F : -0.5F }));
    const std::uint32_t from = ring(isUpper ? step : step + 2);
    const std::uint32_t to = ring(isUpper ? step + 2 : step);
    mesh.triangles.push_back({ isUpper ? 0U : 1U, from, to });
    mesh.triangles.push_back({ from, ring(step + 1), to });
  }
  return mesh;
}

Subdivision::Subdivision(const Mesh& coarse)
{
  const MeshGraph graph(coarse);
  std::vector<std::uint32_t> firstEdges;
  for (std::uint32_t point = 0; point < coarse.points.size(); ++point)
  {
    firstEdges.push_back(static_cast<std::uint32_t>(this->edges.size()));
    for (const std::uint32_t other : graph.Around(point))
    {
      if (other > point)
      {
        this->edges.push_back({ point, other });
      }
    }
  }
  const auto middle = [&](std::uint32_t a, std::uint32_t b)
  {
    std::uint32_t edge = firstEdges[std::min(a, b)];
    while (this->edges[edge][1] != std::max(a, b))
    {
      ++edge;
    }
    return static_cast<std::uint32_t>(coarse.points.size()) + edge;
  };
  for (const auto& [a, b, c] : coarse.triangles)
  {
    const std::uint32_t ab = middle(a, b);
    const std::uint32_t bc = middle(b, c);
    const std::uint32_t ca = middle(c, a);
    this->triangles.insert(
      this->triangles.end(), { { a, ab, ca }, { ab, b, bc }, { ca, bc, c }, { ab, bc, ca } });
  }
}

std::vector<std::int32_t> Subdivision::Refined(std::vector<std::int32_t> labels) const
{
  for (const auto& [a, b] : this->edges)
  {
    labels.push_back(std::max(labels[a], labels[b]));
  }
  return labels;
}

}
