#pragma once

#include "Metrology/Core/CellKeys.h"
#include "Metrology/Core/Patch.h"

#include <optional>

namespace tomotract::metrology
{

struct EdgeSettings
{
  /// The Gaussian's standard deviation in world units. 0 follows the scan's noise and blur.
  double smoothing = 0;
  /// The lower and the upper one, in values per world unit.
  std::optional<std::array<double, 2>> thresholds{};
  /// Leaves out the edges between two materials, and those within the air.
  bool onlyAgainstAir = false;
  /// The memory that each point will need, with whatever is made of it.
  double bytesPerPoint = 150;
  /// Another rule for the steepest voxels. It gets a smoothed patch, and leaves 0 at all others
  /// that lie at least 2 within it.
  std::function<void(Patch&)> thin{};
};

struct EdgePoint
{
  CellKey voxel = 0;
  /// For each step of a voxel, with air as 0 and material as 1.
  Point gradient{};
  /// Smoothed, on that scale.
  float value = 0;
};

/// Whoever sets thresholds or a width may know of edges that the noise hides from the histogram.
ScanLevels LevelsForEdges(
  const Volume& volume, const EdgeSettings& settings, const Monitor& monitor);

/// Canny's edges, block by block: the voxels where the smoothed gradient is steeper than at both
/// neighbors along its main axis, if it passes the lower threshold and is joined by such voxels to
/// one that passes the upper. They are sorted. Throws Error for bad settings, and scan::TooLarge
/// as soon as a sample of the blocks shows that the points would not fit.
std::vector<EdgePoint> FindEdgePoints(const Volume& volume, const ScanLevels& levels,
  const EdgeSettings& settings, const Monitor& monitor);

/// The voxels that are 1 in a mask, which must have those of the scan. Throws Error.
std::vector<EdgePoint> EdgePointsOf(
  const Volume& mask, const Volume& scan, const ScanLevels& levels, const Monitor& monitor);

}
