#pragma once

#include "Common/Core/Grid/VoxelGrid.h"
#include "Octree/Core/Zarr/JsonValue.h"
#include "Octree/Core/Zarr/ZarrArray.h"

#include <optional>

namespace tomotract::octree
{

/// What each axis of an image's arrays stands for.
struct OmeAxes
{
  std::size_t count = 0;
  std::vector<std::string> names;
  /// The places of x, y and z among the axes. A flat image lacks one.
  std::array<std::optional<std::size_t>, 3> space;
  std::optional<std::size_t> time;
  std::optional<std::size_t> channel;
  /// That of x.
  LengthUnit unit{};
  /// From the unit of each axis of space to that of x.
  Vector unitFactors{ 1, 1, 1 };
  /// Where x, y and z point in the patient, if the axes say so.
  std::optional<std::array<Vector, 3>> rasDirections;
};

/// Throws FileError.
OmeAxes ReadOmeAxes(const JsonValue& list);

/// Before version 0.3 the axes had no names, and were t, c, z, y and x. Throws FileError.
OmeAxes ImpliedOmeAxes(const ZarrArray& array);

}
