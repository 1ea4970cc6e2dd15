#pragma once

#include "Fibers/Core/FiberSource.h"

namespace tomotract
{

using DoublePoint = std::array<double, 3>;

/// The index of the first point with an infinite or NaN coordinate, or the size if there is none.
std::size_t FindNonFinite(std::span<const Point> points);

/// Rounds `exact` into `rounded`, of the same size. A value too large for a float becomes infinite.
void RoundPoints(std::span<const DoublePoint> exact, std::span<Point> rounded);

/// The farthest that RoundPoints moved any of these finite points, rounded up.
float RoundingError(std::span<const DoublePoint> exact, std::span<const Point> rounded);

}
