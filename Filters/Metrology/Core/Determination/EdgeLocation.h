#pragma once

#include "Metrology/Core/Determination/BlurredSurface.h"
#include "Metrology/Core/ScanLevels.h"

namespace tomotract::metrology
{

/// The standard deviation of the blur along each axis, in voxels and with that of Patch::Sample,
/// from the steepness of the edge at some of the vertices of a mesh in voxels.
Point MeasureBlur(const Volume& volume, const ScanLevels& levels, const Mesh& mesh);

/// Moves the vertices to where the blurred scan is halfway between the air and the material that
/// meet there. On a flat face that is the true surface.
void LocateEdge(
  const Volume& volume, const ScanLevels& levels, BlurredSurface& surface, const Monitor& monitor);

}
