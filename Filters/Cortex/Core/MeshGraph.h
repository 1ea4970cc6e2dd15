#pragma once

#include "Common/Core/Mesh/Adjacency.h"
#include "Common/Core/Mesh/Mesh.h"

namespace tomotract::cortex
{

/// Means over the points of a mesh that share an edge.
class MeshGraph
{
public:
  explicit MeshGraph(const Mesh& mesh)
    : neighbors(mesh)
  {
  }

  std::span<const std::uint32_t> Around(std::size_t point) const { return this->neighbors[point]; }

  /// Of a point's neighbors, or its own value if it has none. A Value is a float or a Point.
  template <typename Value>
  Value MeanAround(const std::vector<Value>& values, std::size_t point) const
  {
    Value sum{};
    for (const std::uint32_t other : this->Around(point))
    {
      sum = sum + values[other];
    }
    const auto count = static_cast<float>(this->Around(point).size());
    return count > 0 ? (1 / count) * sum : values[point];
  }

  /// Each step moves every value halfway to the mean around it.
  template <typename Value>
  std::vector<Value> Smoothed(std::vector<Value> values, int steps) const
  {
    std::vector<Value> next(values.size());
    for (int step = 0; step < steps; ++step)
    {
      for (std::size_t point = 0; point < values.size(); ++point)
      {
        next[point] = 0.5F * (values[point] + this->MeanAround(values, point));
      }
      values.swap(next);
    }
    return values;
  }

private:
  Adjacency neighbors;
};

}
