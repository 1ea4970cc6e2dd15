#pragma once

#include "Metrology/Core/ScanLevels.h"

#include <optional>

namespace tomotract::metrology
{

/// Where the rings of a scan lie, and how strong they are. Lengths are in voxels.
struct RingPattern
{
  /// A detector's fault of one size leaves a ring that fades so.
  static float FadingAt(float radius) { return 1 / std::sqrt(radius + 0.3F); }

  /// A scan over half a turn has half rings. This goes from -1 on one side of the line where they
  /// end to 1 on the other. `x` and `y` are from the center.
  float SideOf(float x, float y, float radius) const
  {
    return std::clamp((x * this->across[0] + y * this->across[1]) * FadingAt(radius), -1.0F, 1.0F);
  }

  int axis = 0;
  /// Along AxesAcross(axis).
  std::array<float, 2> center{};
  std::array<float, 2> across{};
  /// The standard deviation before fading, as a share of the contrast: of whole rings, and of half
  /// the difference between the two sides.
  float whole = 0;
  float half = 0;
  /// That of the pixels about their ring.
  float noise = 0;
};

/// From some slices across each axis. Nothing unless rings show at most radii, and in the air too.
std::optional<RingPattern> FindRingPattern(
  const Volume& volume, const ScanLevels& levels, const Monitor& monitor);

}
