#pragma once

#include "Metrology/Core/Contouring.h"

namespace tomotract::metrology
{

/// Keeps the closed surfaces that hold at least `smallestVolume` voxels of material or of air. If
/// the contour has its steepness, it also drops those that are no real edge, such as where cupping
/// or noise dips below the threshold.
Mesh DropSpecks(Contoured contour, double smallestVolume);

}
