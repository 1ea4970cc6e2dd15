#pragma once

#include "Metrology/Core/Patch.h"

namespace tomotract::metrology
{

/// A Gaussian with its own standard deviation along each axis, in voxels.
class Smoothing
{
public:
  explicit Smoothing(Point deviations);
  explicit Smoothing(float deviation)
    : Smoothing(Point{ deviation, deviation, deviation })
  {
  }

  /// The voxels that are this near a patch's border are left with no meaning.
  int Margin() const;
  void Apply(Patch& patch) const;
  /// What the scan's noise leaves in a central difference of a patch, along the worst axis.
  float GradientNoise(const ScanLevels& levels) const;

private:
  /// From the middle outward.
  std::array<std::vector<float>, 3> weights;
};

/// The standard deviation, in voxels, that steadies an edge with this `blur` against the scan's
/// noise. More would round corners and pull curved faces inward for little gain.
float SmoothingFor(const ScanLevels& levels, float blur);

}
