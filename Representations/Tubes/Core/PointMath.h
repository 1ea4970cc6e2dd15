#pragma once

#include "Common/Core/PointMath.h"
#include "Fibers/Core/FiberSource.h"

#include <algorithm>

namespace tomotract::tubes
{

using points::Cross;
using points::Dot;
using points::Length;
using points::Unit;
using points::operator+;
using points::operator-;
using points::operator*;

/// From the point at `offset` from a segment's start to the segment, which may have no length.
inline float SquaredDistance(const Point& offset, const Point& chord)
{
  const float squared = Dot(chord, chord);
  const float share = squared > 0 ? std::clamp(Dot(offset, chord) / squared, 0.0F, 1.0F) : 0;
  const Point across = offset - share * chord;
  return Dot(across, across);
}

}
