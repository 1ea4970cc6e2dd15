#pragma once

#include "Metrology/Core/ScanLevels.h"

#include <optional>

namespace tomotract::metrology
{

/// The commonest share from `low` to `high` among the voxels that lie on no slope, if it stands
/// out. In the histogram, the edges of a dense body and the noise hide a small part of that gray.
std::optional<float> FindPlateau(
  const Volume& volume, const ScanLevels& levels, float low, float high, const Monitor& monitor);

}
