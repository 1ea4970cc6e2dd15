#pragma once

#include "Fibers/Core/FiberSource.h"

namespace tomotract
{

using DoublePoint = std::array<double, 3>;

/// The index of the first point with an infinite or NaN coordinate, or the size if there is none.
std::size_t FindNonFinite(std::span<const Point> points);

/// A value too large for a float becomes infinite.
inline Point Rounded(const DoublePoint& point)
{
  return { static_cast<float>(point[0]), static_cast<float>(point[1]),
    static_cast<float>(point[2]) };
}

/// The farthest that rounding moved any of these finite points, itself rounded up.
float RoundingError(std::span<const DoublePoint> exact, std::span<const Point> rounded);

}
