#pragma once

#include "Common/Core/Grid/VoxelGrid.h"
#include "Metrology/Core/Steps/PoissonSurface.h"

namespace tomotract::metrology
{

struct SampledCloud
{
  /// Its cells are cubes, and it holds the samples.
  VoxelGrid grid;
  /// In cells.
  std::vector<SurfaceSample> samples;
  /// The typical distance between neighbors, in cells.
  float spacing = 0;
};

/// Gives each point the area that its neighbors leave it. Points at one place become one, and those
/// with no finite position or no normal are left out with a warning. Normals are turned around if
/// the surface is plainly inside out. A `cellSize` of 0 follows the points' spacing. Throws Error
/// if too few points remain.
SampledCloud SampleCloud(std::span<const Vector> points, std::span<const Point> normals,
  double cellSize, const Monitor& monitor);

}
