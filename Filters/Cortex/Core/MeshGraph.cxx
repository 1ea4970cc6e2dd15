#include "Cortex/Core/MeshGraph.h"

#include <algorithm>
#include <numeric>

namespace tomotract::cortex
{

MeshGraph::MeshGraph(const Mesh& mesh)
{
  std::vector<std::size_t> places(mesh.points.size() + 1);
  for (const Triangle& triangle : mesh.triangles)
  {
    for (const std::uint32_t corner : triangle)
    {
      places[corner] += 2;
    }
  }
  std::partial_sum(places.begin(), places.end(), places.begin());
  // Each point's run is filled from its end, which leaves `places` at the starts.
  std::vector<std::uint32_t> repeated(places.back());
  for (const Triangle& triangle : mesh.triangles)
  {
    for (int corner = 0; corner < 3; ++corner)
    {
      repeated[--places[triangle[corner]]] = triangle[(corner + 1) % 3];
      repeated[--places[triangle[corner]]] = triangle[(corner + 2) % 3];
    }
  }
  this->starts.push_back(0);
  for (std::size_t point = 0; point < mesh.points.size(); ++point)
  {
    const std::span run(repeated.data() + places[point], repeated.data() + places[point + 1]);
    std::ranges::sort(run);
    std::ranges::unique_copy(run, std::back_inserter(this->neighbors));
    this->starts.push_back(this->neighbors.size());
  }
}

std::vector<float> AreasAtPoints(const Mesh& mesh)
{
  std::vector<float> areas(mesh.points.size());
  for (const auto& [a, b, c] : mesh.triangles)
  {
    const float third =
      Length(Cross(mesh.points[b] - mesh.points[a], mesh.points[c] - mesh.points[a])) / 6;
    for (const std::uint32_t corner : { a, b, c })
    {
      areas[corner] += third;
    }
  }
  return areas;
}

}
