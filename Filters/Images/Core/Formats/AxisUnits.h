#pragma once

#include "Common/Core/Grid/VoxelGrid.h"

#include <filesystem>
#include <string>

namespace tomotract::scan
{

/// One unit for a file that names one for each axis.
struct AxisUnits
{
  /// An axis with an empty name has the unit of the first that has one. Throws FileError, naming
  /// `path`, if the names differ and one of them is no unit of length.
  AxisUnits(const std::filesystem::path& path, const std::array<std::string, 3>& names);

  Vector InUnit(const Vector& lengths) const
  {
    return { lengths[0] * this->factors[0], lengths[1] * this->factors[1],
      lengths[2] * this->factors[2] };
  }

  /// That of the first axis.
  LengthUnit unit;
  Vector factors{ 1, 1, 1 };
};

}
