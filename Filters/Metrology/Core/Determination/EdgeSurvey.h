#pragma once

#include "Metrology/Core/Patch.h"

namespace tomotract::metrology
{

/// What the edges of a scan are like, from some of the vertices of a mesh in voxels. Gray values
/// are shares of the contrast.
struct EdgeSurvey
{
  EdgeSurvey(const Volume& volume, const ScanLevels& levels, const Mesh& mesh);

  /// The standard deviation along each axis, in voxels and with that of Patch::Sample.
  Point blur{};
  /// Beside the edges of bodies and voids that are wider than the blur. `material` is NaN if there
  /// are none.
  float air = 0;
  float material = std::nanf("");
  /// By how much those two differ from place to place, or from the scan's usual values.
  float unevenness = 0;
  /// What has the gray of the material is only walls that blur has dimmed.
  bool isMaterialDimmed = false;
};

/// That of the scan alone.
inline Point OwnBlur(Point blur)
{
  const auto own = [&](int axis)
  { return std::sqrt(blur[axis] * blur[axis] - Patch::SplineVariance); };
  return { own(0), own(1), own(2) };
}

}
