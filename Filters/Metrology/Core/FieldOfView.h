#pragma once

#include "Common/Core/Grid/Volume.h"

#include <optional>

namespace tomotract::metrology
{

/// The round region that a scanner has reconstructed, where it filled the rest with the highest or
/// the lowest value. That value alone does not tell the padding, since the scan may reach it too.
struct FieldOfView
{
  double DistanceTo(const Index& voxel) const
  {
    const double u = static_cast<double>(voxel[(this->axis + 1) % 3]) - this->center[0];
    const double v = static_cast<double>(voxel[(this->axis + 2) % 3]) - this->center[1];
    return std::sqrt(u * u + v * v);
  }

  /// With the rim of the padding.
  bool IsBeyond(const Index& voxel) const
  {
    return this->DistanceTo(voxel) > this->radii[voxel[this->axis]];
  }

  int axis = 2;
  std::array<double, 2> center{};
  /// Of each slice. A cone beam narrows them at both ends.
  std::vector<double> radii{};
};

/// Nothing unless such padding surrounds a circle in the slices. Then it is also taken out of
/// `summary`. Dark padding counts only where it cuts through both air and material.
std::optional<FieldOfView> FindFieldOfView(const Volume& volume, ValueSummary& summary);

}
