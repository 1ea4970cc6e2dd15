#pragma once

#include "Common/Core/Grid/Meaning.h"
#include "Common/Core/Mesh/Mesh.h"

#include <string>

namespace tomotract::cortex
{

/// The numbers are those of the point array Hemisphere.
enum class BrainSide : std::uint8_t
{
  Left = 0,
  Right = 1,
};

struct NamedColor
{
  std::string name;
  std::array<std::uint8_t, 3> color{};
};

struct Parcellation
{
  /// No two have the same name.
  std::vector<NamedColor> parcels;
  /// A place in `parcels`, or -1.
  std::vector<std::int32_t> ofPoints;
};

/// A map with a value for each point.
struct Overlay
{
  std::string name;
  Meaning meaning;
  std::vector<float> values;
};

/// One hemisphere or two. An array has a value for each point, or is empty if it is not known.
struct CortexSurface
{
  Mesh mesh;
  /// The places of the points on the other surfaces.
  std::vector<Point> pial;
  std::vector<Point> white;
  std::vector<Point> inflated;
  std::vector<float> curvature;
  std::vector<float> thickness;
  std::vector<float> sulcalDepth;
  std::vector<BrainSide> sides;
  Parcellation parcellation;
  std::vector<Overlay> overlays;
  /// Its own points are inflated, flat or on a sphere.
  bool isUnfolded = false;
};

/// From a file's table and each point's place in it, or -1. Names lose a prefix such as "L_" or
/// "ctx-lh-" and become inert. Entries of one name become one, with the first's color.
Parcellation ParcellationOf(const std::vector<NamedColor>& table, std::vector<std::int32_t> places);

/// The distance between the white and the pial place of each point. Empty unless it has both.
std::vector<float> ThicknessOf(const CortexSurface& cortex);

/// Values that one of them lacks are NaN there, and parcels are -1. A surface that one of them
/// lacks is left out.
CortexSurface Joined(CortexSurface first, const CortexSurface& second);

}
