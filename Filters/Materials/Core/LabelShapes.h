#pragma once

#include "Common/Core/Grid/Volume.h"
#include "Common/Core/Math/Tensor.h"

namespace tomotract::materials
{

/// A grain or a pore, in world units.
/// That of a triangle, whose corners lie these ways from the eye.
double SolidAngle(const Vector& first, const Vector& second, const Vector& third);

struct BodyShape
{
  /// From the covariance of its volume.
  void SetAxes(const Matrix3& covariance);

  std::int64_t label = 0;
  double volume = 0;
  double area = 0;
  Vector center{};
  /// Of the ellipsoid with the same moments, the longest first.
  Vector axisLengths{};
  Vector mainAxis{};
  bool touchesBorder = false;
  /// These three are only of labels.
  VoxelRange voxels{};
  int neighbors = 0;
  double meanGray = 0;
};

/// x fastest. Beyond the volume they are 0. Throws Error if a value is no whole number.
std::vector<std::int64_t> ReadLabels(const Volume& labels, const VoxelRange& voxels);

/// Of each label but 0, rising. `grays` may be null. Throws Error.
std::vector<BodyShape> MeasureLabels(
  const Volume& labels, const Volume* grays, const Monitor& monitor);

}
