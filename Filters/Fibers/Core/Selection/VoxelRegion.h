#pragma once

#include "Common/Core/Grid/VoxelLocator.h"
#include "Fibers/Core/Selection/Region.h"

namespace tomotract
{

/// The voxels of `grid` that are `chosen`, which has one flag for each.
std::unique_ptr<Region> MakeVoxelRegion(const VoxelLocator& grid, std::vector<bool> chosen);

}
