#pragma once

#include "Fibers/Core/Selection/Region.h"

#include <cstdint>

namespace tomotract
{

/// The side of each cell of a coarse grid, and of any box of cells in constant time. Cell (i, j, k)
/// reaches from there to (i + 1, j + 1, k + 1), and all that is beyond the grid is outside.
class SideGrid
{
public:
  using Cell = std::array<int, 3>;

  SideGrid() = default;
  /// The first axis runs fastest in `cellSides`.
  SideGrid(const Cell& cellCounts, const std::vector<Region::Side>& cellSides);

  /// The side of all that is within `margins` of a segment, axis by axis.
  Region::Side Classify(const Vector& from, const Vector& to, const Vector& margins) const;
  Region::Side SideOf(const Cell& cell) const;

private:
  /// From `first` up to, but without, `end`.
  Region::Side SideOfBox(const Cell& first, const Cell& end) const;
  std::size_t Corner(int i, int j, int k) const
  {
    return i + (this->counts[0] + 1) * (j + (this->counts[1] + 1) * static_cast<std::size_t>(k));
  }

  Cell counts{};
  /// For each corner, the sum of the weights of the cells below it on all axes.
  std::vector<std::uint32_t> sums;
};

}
