#pragma once

#include "Representations/Octree/Core/Tiles/PageTable.h"

namespace tomotract::octree
{

/// Gives each empty one of a grid of tiles its distance to the nearest that is not, along the axis
/// where that is longest, up to 255. Returns the box around those that are not empty.
VoxelRange MeasureEmptySpace(const Index& tiles, std::span<PageEntry> entries);

}
