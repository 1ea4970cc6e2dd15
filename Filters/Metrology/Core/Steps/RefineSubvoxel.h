#pragma once

#include "Common/Core/Mesh/Mesh.h"
#include "Metrology/Core/ScanLevels.h"

namespace tomotract::metrology
{

struct RefinementSettings
{
  /// To each side, in world units. 0 follows the scan's blur.
  double searchDistance = 0;
  /// The lines along which the points move, as steps in voxels of any length and either sign.
  /// Where one is missing or 0, the mesh's normal serves, and failing that the gradient.
  std::span<const Point> directions;
};

/// Moves the points, which are in voxels, to the nearest clear maximum of the gradient along their
/// normals, and turns no triangle over. There may be no triangles. Points beyond the volume's
/// border stay; so do those on it if there are triangles, and otherwise they move within it.
/// Returns how many found an edge. Throws Error for a search of more than 64 voxels.
std::size_t RefineMesh(const Volume& volume, const ScanLevels& levels, Mesh& mesh,
  const Monitor& monitor, const RefinementSettings& settings = {});

/// From the first voxel's center to the last one's, give or take rounding.
bool IsInGrid(Point point, const Index& size);

}
