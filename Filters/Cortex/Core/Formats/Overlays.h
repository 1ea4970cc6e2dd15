#pragma once

#include "Cortex/Core/CortexSurface.h"

#include <filesystem>
#include <span>

namespace tomotract::cortex
{

/// Gives one hemisphere, or the left and the right, the maps of some files. With two, a file of one
/// side brings that of the other along. The first labels replace the parcels. Throws FileError for
/// a file that does not fit.
void AddOverlays(
  std::span<CortexSurface> hemispheres, std::span<const std::filesystem::path> paths);

}
