#pragma once

#include "Metrology/Core/FieldOfView.h"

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
  /// The same by voxels that lie three apart, which shows coarse noise and streaks too.
  double texture = 0;
  /// The standard deviations of the air and of the material as wholes, by their outer sides.
  std::array<double, 2> spreads{};
  bool hasNonFinite = false;
  /// What lies outside is a stand-in for a missing value.
  ValueRange valid = ValueRange::Unknown();
  /// The usual value of each material above the threshold, the lightest first.
  std::vector<double> materials{};
  /// What lies beyond it counts as air.
  std::optional<FieldOfView> field{};

  /// Air becomes 0, and material 1.
  float Share(double value) const
  {
    return static_cast<float>((value - this->air) / (this->material - this->air));
  }

  double ValueOf(double share) const { return std::lerp(this->air, this->material, share); }
  float NoiseShare() const { return this->Share(this->air + this->noise); }
  float TextureShare() const { return this->Share(this->air + this->texture); }
  bool HasFillValues() const
  {
    return std::isfinite(this->valid.low) || std::isfinite(this->valid.high);
  }
};

/// By Otsu's method, or by the histogram's tail where the part or its voids are too small for that.
/// Of several materials it takes the lightest. With a `threshold` that is not NaN, the two classes
/// are those to each side of it. Throws Error if the volume has no contrast beyond its noise, or
/// nothing on one side of the threshold.
ScanLevels FindScanLevels(const Volume& volume, double threshold, const Monitor& monitor);

}
