#pragma once

#include "Common/Core/Math/Vector.h"

#include <numbers>

/// From which directions a place on a part can be seen, as one bit for each of some that are spread
/// over the sphere. With them a label needs no depth buffer, and so works wherever it is drawn.
namespace tomotract
{

using Sightlines = std::uint64_t;
constexpr int SightlineCount = 64;

/// Towards the viewer.
inline Vector SightlineAt(int bit)
{
  const double up = 1 - (2.0 * bit + 1) / SightlineCount;
  const double turn = 2 * std::numbers::pi * std::numbers::phi * bit;
  return { std::sqrt(1 - up * up) * std::cos(turn), std::sqrt(1 - up * up) * std::sin(turn), up };
}

}
