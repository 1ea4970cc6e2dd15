#pragma once

#include "Common/Core/Grid/Meaning.h"
#include "Common/Core/Grid/Volume.h"

/// What sets the signal of a statistical map apart. Zeros do not count, as they fill its outside.
namespace tomotract
{

/// The value below which lies `share` of the counts between `from` and `to`, or NaN if there are
/// none. It is the middle of a bin.
double QuantileOf(const Histogram& histogram, double share, double from = -ValueRange::Far,
  double to = ValueRange::Far);

/// True if it has tails of like length on both sides of zero, which no anatomical scan has.
bool LooksLikeSignedMap(const Histogram& histogram);

/// True if it fills the range from 0 to 1, as p values, 1 - p and accuracies do. No threshold
/// follows from those.
bool LooksLikeShares(const Histogram& histogram);

/// What chance exceeds once in a thousand times on each side: by the distribution of the statistic
/// if that is known, and else by the map's own noise. A map that has no noise, as after a
/// threshold, is shown whole. The signal of p-values lies below the result.
double ThresholdOfMap(const Meaning& meaning, const Histogram& histogram);

}
