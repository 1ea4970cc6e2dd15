#pragma once

#include "Common/Core/Mesh/Mesh.h"

namespace tomotract::cortex
{

/// Of radius 1, facing outward.
Mesh Icosahedron();

/// Splits each triangle of a closed mesh into four. The old points keep their numbers, and a new
/// one halves each edge.
class Subdivision
{
public:
  explicit Subdivision(const Mesh& coarse);

  Mesh Refined(const Mesh& coarse) const
  {
    return { this->Refined(coarse.points), this->triangles };
  }

  /// A Value is a float or a Point.
  template <typename Value>
  std::vector<Value> Refined(std::vector<Value> values) const
  {
    for (const auto& [a, b] : this->edges)
    {
      values.push_back(0.5F * (values[a] + values[b]));
    }
    return values;
  }

  /// Labels cannot be averaged, so a new point takes that of one end.
  std::vector<std::int32_t> Refined(std::vector<std::int32_t> labels) const;

private:
  std::vector<std::array<std::uint32_t, 2>> edges;
  std::vector<Triangle> triangles;
};

}
