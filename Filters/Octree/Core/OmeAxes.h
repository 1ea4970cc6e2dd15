#pragma once

#include "Common/Core/Grid/VoxelGrid.h"
#include "Octree/Core/JsonValue.h"

#include <optional>

namespace tomotract::octree
{

/// What each axis of an image's arrays stands for.
struct OmeAxes
{
  std::size_t count = 0;
  /// The places of x, y and z among the axes. A flat image lacks one.
  std::array<std::optional<std::size_t>, 3> space;
  std::optional<std::size_t> time;
  std::optional<std::size_t> channel;
  /// That of x, or empty.
  std::string unit;
  /// From the unit of each axis of space to that of x.
  scan::Vector unitFactors{ 1, 1, 1 };
};

/// Throws FileError.
OmeAxes ReadOmeAxes(const JsonValue& list);

}
