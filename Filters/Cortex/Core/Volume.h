#pragma once

#include "Common/Core/Grid/VoxelGrid.h"
#include "Cortex/Core/Mesh.h"

namespace tomotract::cortex
{

/// One value for each voxel of a grid, with x running fastest.
struct Volume
{
  scan::VoxelGrid grid;
  std::vector<float> values;
};

}
