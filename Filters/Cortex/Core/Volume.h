#pragma once

#include "Common/Core/Grid/VoxelGrid.h"
#include "Common/Core/Mesh/Mesh.h"

namespace tomotract::cortex
{

/// One value for each voxel of a grid, with x running fastest.
struct Volume
{
  VoxelGrid grid;
  std::vector<float> values;
};

}
