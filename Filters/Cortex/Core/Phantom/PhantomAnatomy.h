#pragma once

#include "Common/Core/Mesh/Mesh.h"

/// What every seed of the cortex phantom shares: a right hemisphere without its folds, in
/// millimeters and roughly in MNI space.
namespace tomotract::cortex::phantom
{

/// About the distance to the outline, negative inside.
float OutlineDistance(const Point& place);

/// The nearest point of the outline, for a place near it.
Point OntoOutline(Point place);

/// 1 on the medial wall, which has neither folds nor parcels, and 0 a little beyond it.
float MedialWallShare(const Point& place);

/// Points about a millimeter apart on the outline, along the sulci that every brain has.
struct MajorSulcus
{
  std::vector<Point> course;
  float depthMm = 0;
};
std::vector<MajorSulcus> MajorSulci();

/// A parcel grows from points on the outline.
struct ParcelSeed
{
  const char* name = "";
  std::array<std::uint8_t, 3> color{};
  std::vector<Point> course;
};
std::vector<ParcelSeed> ParcelSeeds();

}
