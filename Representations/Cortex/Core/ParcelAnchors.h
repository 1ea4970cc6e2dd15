#pragma once

#include "Representations/Cortex/Core/CortexModel.h"

namespace tomotract::cortex
{

/// Where a parcel's stick stands.
struct Anchor
{
  std::int32_t parcel;
  int side;
  /// A point of the parcel on the pial surface, in the middle of what shows of it from outside.
  Point place;
  /// Of unit length, and out of the brain as a whole.
  Point direction;
};

/// One for each parcel of each hemisphere, the largest first. `parcels` go with the points, and are
/// negative where there is none.
std::vector<Anchor> FindAnchors(const CortexModel& model, std::span<const std::int32_t> parcels);

}
