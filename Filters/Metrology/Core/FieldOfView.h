#pragma once

#include "Common/Core/Grid/Volume.h"

#include <optional>

namespace tomotract::metrology
{

/// The cylinder that a scanner has reconstructed, where it filled the rest with the highest value.
/// That value alone does not tell the padding, since material may reach it too.
struct FieldOfView
{
  /// With the rim of the padding.
  bool IsBeyond(const Index& voxel) const
  {
    const double u = static_cast<double>(voxel[(this->axis + 1) % 3]) - this->center[0];
    const double v = static_cast<double>(voxel[(this->axis + 2) % 3]) - this->center[1];
    return u * u + v * v > this->radius * this->radius;
  }

  int axis = 2;
  std::array<double, 2> center{};
  double radius = 0;
};

/// Nothing unless such padding surrounds a circle in the middle of the slices. Then it is also
/// taken out of `summary`.
std::optional<FieldOfView> FindFieldOfView(const Volume& volume, ValueSummary& summary);

}
