#pragma once

#include "Metrology/Core/Determination/BlurredSurface.h"
#include "Metrology/Core/ScanLevels.h"

namespace tomotract::metrology
{

/// Moves the vertices to where the blurred scan is halfway between the air and the material that
/// meet there. On a flat face that is the true surface. Gives for each vertex 1 if it is on a thin
/// wall, -1 if on a thin gap, and else 0.
std::vector<std::int8_t> LocateEdge(
  const Volume& volume, const ScanLevels& levels, BlurredSurface& surface, const Monitor& monitor);

}
