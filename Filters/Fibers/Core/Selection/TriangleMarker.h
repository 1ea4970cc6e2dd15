#pragma once

#include "Fibers/Core/Selection/SideGrid.h"

namespace tomotract
{

/// Marks the cells of a grid that a triangle touches as unsure. The corners are in cells, and
/// within the grid.
void MarkTriangle(const std::array<Vector, 3>& corners, const SideGrid::Cell& counts,
  std::vector<Region::Side>& sides);

}
