#pragma once

#include "Metrology/Core/Contouring.h"

namespace tomotract::metrology
{

/// For each vertex, the number of its connected surface. They count from 0.
std::vector<VertexId> ShellsOf(const Mesh& mesh);

/// Keeps the closed surfaces that hold at least `smallestVolume` voxels of material or of air. If
/// the contour has its steepness, it also drops those that are no real edge, such as where cupping
/// or noise dips below the threshold.
Mesh DropSpecks(Contoured contour, double smallestVolume);

}
