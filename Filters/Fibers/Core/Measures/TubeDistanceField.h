#pragma once

#include "Common/Core/Grid/VoxelLocator.h"
#include "Common/Core/Monitor.h"
#include "Fibers/Core/FiberSource.h"
#include "Fibers/Core/FibletSource.h"

#include <span>

namespace tomotract
{

/// A radius at which a grid of moderate size resolves the tubes of fibers in this box.
double AutomaticTubeRadius(const Vector& low, const Vector& high);

/// Cubic voxels that cover the tubes of fibers in a box, and whose outer layer is outside them all.
/// A spacing of 0 is automatic. Throws as GridAround does.
VoxelLocator GridAroundTubes(const Vector& low, const Vector& high, double radius, double spacing);

/// Fills an image with the distance to the nearest fiber, less a radius. It takes fibers a few
/// million points at a time, so its memory does not grow with their number.
class TubeDistances
{
public:
  struct Tubes
  {
    double radius = 0;
    /// Values above it become it. 0 is no limit.
    double band = 0;
    /// About how many will be added, for the progress.
    std::uint64_t pointCount = 0;
  };

  /// The voxels are cubes. Their values are not valid before Finish.
  TubeDistances(const VoxelLocator& voxelGrid, std::span<float> voxelValues, const Tubes& settings,
    Monitor progress);

  /// The points are finite, and lack `origin`. A fiber of one point is a ball.
  void Add(std::span<const Point> fiber, const Origin& origin);
  /// With no fiber and no band, the values are the greatest float.
  void Finish();

private:
  void Flush();

  VoxelLocator grid;
  std::span<float> values;
  Tubes tubes;
  Monitor monitor;
  /// In voxels, as are the values until the end.
  FiberBatch waiting;
  std::uint64_t pointsAdded = 0;
  double shareDone = 0;
};

}
