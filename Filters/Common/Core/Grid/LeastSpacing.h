#pragma once

#include "Common/Core/Grid/VoxelGrid.h"

#include <algorithm>

namespace tomotract
{

/// The shortest side of a voxel.
inline double LeastSpacing(const VoxelGrid& grid)
{
  return std::min({ grid.Spacing(0), grid.Spacing(1), grid.Spacing(2) });
}

}
