#include "Metrology/Core/Determination/SkewField.h"

namespace tomotract::metrology
{
namespace
{

constexpr float NodeSpacing = 24;
/// As how many profiles the mean counts at each node, and 0 does in the mean.
constexpr double MeanWeight = 60;
constexpr double ZeroWeight = 10;
/// The few profiles that a thin-walled part allows are not typical of it.
constexpr double ZeroShare = 0.003;

/// Calls `visit` with the key and the weight of each of the eight nodes around a point.
template <typename Visit>
void ForNodesAround(Point point, Visit&& visit)
{
  const Point place = point * (1 / NodeSpacing) + Point{ 1, 1, 1 };
  for (int corner = 0; corner < 8; ++corner)
  {
    std::uint64_t key = 0;
    float weight = 1;
    for (int axis = 0; axis < 3; ++axis)
    {
      const std::uint64_t node = static_cast<std::uint32_t>(place[axis]) + (corner >> axis & 1);
      key = key << 21 | node;
      weight *= 1 - std::abs(place[axis] - static_cast<float>(node));
    }
    visit(key, weight);
  }
}

LeastSquares<4>::Row RowOf(Point normal)
{
  return { 1, normal[0], normal[1], normal[2] };
}

}

SkewField::SkewField(const BlurredSurface& surface, const std::vector<float>& skews)
{
  std::unordered_map<std::uint64_t, System> systems;
  System all;
  for (VertexId vertex = 0; vertex < skews.size(); ++vertex)
  {
    if (!std::isnan(skews[vertex]))
    {
      System own;
      own.Add(RowOf(surface.normals[vertex]), skews[vertex]);
      all.Merge(own, 1);
      ForNodesAround(surface.mesh.points[vertex],
        [&](std::uint64_t key, float weight) { systems[key].Merge(own, weight); });
    }
  }
  const auto solve = [](System system, const System::Row& towards, double weight)
  {
    for (std::size_t unknown = 0; unknown < towards.size(); ++unknown)
    {
      system.Prefer(unknown, towards[unknown], weight);
    }
    return system.Solve();
  };
  this->mean = solve(all, {}, ZeroWeight + ZeroShare * static_cast<double>(skews.size()));
  for (const auto& [key, system] : systems)
  {
    this->nodes[key] = solve(system, this->mean, MeanWeight);
  }
}

float SkewField::At(Point point, Point normal) const
{
  double skew = 0;
  ForNodesAround(point,
    [&](std::uint64_t key, float weight)
    {
      const auto node = this->nodes.find(key);
      skew += weight *
        System::Apply(RowOf(normal), node == this->nodes.end() ? this->mean : node->second);
    });
  return static_cast<float>(skew);
}

}
