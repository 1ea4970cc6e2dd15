#include "Cortex/Core/EndDensity.h"

#include "Common/Core/Parallel.h"
#include "Cortex/Core/MeshGraph.h"

#include <numeric>

namespace tomotract::cortex
{

std::vector<float> DensityOn(const Mesh& mesh, std::span<const double> counts, double width)
{
  std::vector<double> areas(counts.size());
  double squaredEdges = 0;
  for (const auto& [a, b, c] : mesh.triangles)
  {
    const double third =
      Length(Cross(mesh.points[b] - mesh.points[a], mesh.points[c] - mesh.points[a])) / 6;
    squaredEdges += third *
      (Squared(mesh.points[b] - mesh.points[a]) + Squared(mesh.points[c] - mesh.points[b]) +
        Squared(mesh.points[a] - mesh.points[c]));
    std::ranges::for_each(
      std::array{ a, b, c }, [&](std::uint32_t point) { areas[point] += third; });
  }
  std::vector<double> density(counts.size());
  std::ranges::transform(counts, areas, density.begin(),
    [](double count, double area) { return area > 0 ? count / area : 0; });
  // A step adds about a quarter of an edge's square to the variance along each way.
  constexpr double MostSteps = 400;
  const double usualSquare = squaredEdges / std::reduce(areas.begin(), areas.end());
  const MeshGraph graph(mesh);
  std::vector<double> next(density.size());
  for (long step = std::lround(std::min(MostSteps, 4 * width * width / usualSquare)); step > 0;
       --step)
  {
    ForEach(density.size(),
      [&](std::size_t point)
      {
        double gain = 0;
        for (const std::uint32_t other : graph.Around(point))
        {
          gain += (density[other] - density[point]) * std::min(areas[point], areas[other]) /
            static_cast<double>(
              2 * std::max(graph.Around(point).size(), graph.Around(other).size()));
        }
        next[point] = areas[point] > 0 ? density[point] + gain / areas[point] : 0;
      });
    density.swap(next);
  }
  return { density.begin(), density.end() };
}

}
