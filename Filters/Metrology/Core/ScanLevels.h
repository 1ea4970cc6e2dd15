#pragma once

#include "Common/Core/Grid/Volume.h"

namespace tomotract::metrology
{

/// The typical values of a scan.
struct ScanLevels
{
  double air = 0;
  /// Between the two.
  double threshold = 0;
  double material = 0;
  /// The standard deviation of a voxel, judged by its neighbors.
  double noise = 0;
  bool hasNonFinite = false;

  /// Air becomes 0, and material 1.
  float Share(double value) const
  {
    return static_cast<float>((value - this->air) / (this->material - this->air));
  }
};

/// By Otsu's method, or by the histogram's tail where the part or its voids are too small for that.
/// With a `threshold` that is not NaN, the two classes are those to each side of it. Throws Error
/// if the volume has no contrast beyond its noise, or nothing on one side of the threshold.
ScanLevels FindScanLevels(const Volume& volume, double threshold, const Monitor& monitor);

}
