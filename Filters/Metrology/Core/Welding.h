#pragma once

#include "Common/Core/Mesh/Mesh.h"

#include <algorithm>
#include <bit>

namespace tomotract::metrology
{

/// For each point, the first that lies at the same place, which may be itself.
inline std::vector<VertexId> FirstAtSamePlace(std::span<const Point> points)
{
  // By their bits, which orders NaN too. Adding 0 turns -0 into 0.
  std::vector<std::pair<std::array<std::uint32_t, 3>, VertexId>> order(points.size());
  for (VertexId id = 0; id < points.size(); ++id)
  {
    order[id] = { std::bit_cast<std::array<std::uint32_t, 3>>(points[id] + Point{}), id };
  }
  std::sort(order.begin(), order.end());
  std::vector<VertexId> firsts(points.size());
  for (std::size_t place = 0; place < order.size(); ++place)
  {
    const bool repeats = place > 0 && order[place].first == order[place - 1].first;
    firsts[order[place].second] = repeats ? firsts[order[place - 1].second] : order[place].second;
  }
  return firsts;
}

}
