#include "Fibers/Core/Selection/SideGrid.h"

#include <algorithm>

namespace tomotract
{
namespace
{

using Side = Region::Side;

/// A box is outside if its weights are all the least, and inside if they are all the greatest.
std::uint32_t WeightOf(Side side)
{
  return side == Side::Outside ? 0 : side == Side::Unsure ? 1 : 2;
}

}

SideGrid::SideGrid(const Cell& cellCounts, const std::vector<Side>& cellSides)
  : counts(cellCounts)
  , sums(this->Corner(0, 0, cellCounts[2] + 1))
{
  auto side = cellSides.begin();
  for (int k = 1; k <= this->counts[2]; ++k)
  {
    for (int j = 1; j <= this->counts[1]; ++j)
    {
      std::uint32_t row = 0;
      for (int i = 1; i <= this->counts[0]; ++i)
      {
        row += WeightOf(*side++);
        this->sums[this->Corner(i, j, k)] = row + this->sums[this->Corner(i, j - 1, k)] +
          this->sums[this->Corner(i, j, k - 1)] - this->sums[this->Corner(i, j - 1, k - 1)];
      }
    }
  }
}

Side SideGrid::Classify(const Vector& from, const Vector& to, const Vector& margins) const
{
  // In cells. It covers the rounding of a caller's change of coordinates.
  constexpr double Slack = 1e-6;
  Cell first;
  Cell end;
  bool overhangs = false;
  for (int axis = 0; axis < 3; ++axis)
  {
    const double low = std::min(from[axis], to[axis]) - margins[axis] - Slack;
    const double high = std::max(from[axis], to[axis]) + margins[axis] + Slack;
    const double count = this->counts[axis];
    if (!(high >= 0 && low < count) || count == 0)
    {
      return Side::Outside;
    }
    overhangs = overhangs || low < 0 || high >= count;
    first[axis] = static_cast<int>(std::max(low, 0.0));
    end[axis] = static_cast<int>(std::min(high, count - 1)) + 1;
  }
  const Side side = this->SideOfBox(first, end);
  return overhangs && side == Side::Inside ? Side::Unsure : side;
}

Side SideGrid::SideOf(const Cell& cell) const
{
  return this->SideOfBox(cell, { cell[0] + 1, cell[1] + 1, cell[2] + 1 });
}

Side SideGrid::SideOfBox(const Cell& first, const Cell& end) const
{
  const auto row = [&](int j, int k)
  { return this->sums[this->Corner(end[0], j, k)] - this->sums[this->Corner(first[0], j, k)]; };
  const std::uint32_t sum =
    row(end[1], end[2]) - row(first[1], end[2]) - row(end[1], first[2]) + row(first[1], first[2]);
  if (sum == 0)
  {
    return Side::Outside;
  }
  const std::uint32_t cells = (end[0] - first[0]) * (end[1] - first[1]) * (end[2] - first[2]);
  return sum == cells * WeightOf(Side::Inside) ? Side::Inside : Side::Unsure;
}

}
