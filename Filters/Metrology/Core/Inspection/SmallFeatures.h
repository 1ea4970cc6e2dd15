#pragma once

#include "Metrology/Core/Inspection/BestFit.h"

namespace tomotract::inspection
{

/// A keyway or a hole that alone breaks a symmetry has too few points to guide a search. This gives
/// up to three poses that have a place for what `best` leaves over `least` off the reference: of
/// the `rivals`, which fit about as well, or spun about the axis of a round part. The points are
/// centered on their mean, and the first few of them are spread.
std::vector<Pose> PosesForSmallFeatures(std::span<const Vector> points, const Reference& reference,
  const Pose& best, std::span<const Pose> rivals, double least);

}
