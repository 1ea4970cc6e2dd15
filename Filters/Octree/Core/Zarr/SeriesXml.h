#pragma once

#include "Common/Core/Grid/VoxelGrid.h"

#include <filesystem>

namespace tomotract::octree
{

/// Gives `grid` the spacing and the unit of the series in `folder`, if bioformats2raw has left them
/// in its OME-XML. Before version 0.4 they were nowhere else. Throws FileError.
void TakeSpacingFromXml(const std::filesystem::path& folder, VoxelGrid& grid);

}
