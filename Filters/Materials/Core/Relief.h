#pragma once

#include "Common/Core/Grid/Volume.h"

namespace tomotract::materials
{

/// The heights that a watershed divides. ITK's maps take several floats a voxel, and this takes two
/// bytes. Both ways to make one throw Error if it does not fit in memory.
struct Relief
{
  /// No voxel is higher. Those at 0 belong to no label.
  static constexpr std::uint16_t Highest = 0xFFFE;

  VoxelGrid grid;
  /// x fastest.
  std::vector<std::uint16_t> steps{};
  /// In the unit of what it shows.
  double stepSize = 1;
  /// A peak is false unless it rises above its pass by so many steps, and by this share of its
  /// height.
  double leastRise = 0;
  double leastShare = 0;
  /// The steps of a tilted plate rise up to this, but it has no neck between them.
  double riseOfPlates = 0;
};

/// From each voxel of a phase to the nearest one of the other, up to 1,023 voxels. The scan's
/// border is no wall. Throws Error also if the scan has one phase.
Relief DistanceMap(const Volume& scan, bool ofPores, const Monitor& monitor);

/// The length of the gradient, upside down.
Relief GradientMap(const Volume& scan, const Monitor& monitor);

}
