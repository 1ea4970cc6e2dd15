#pragma once

#include "Fibers/Core/FiberSource.h"

namespace tomotract
{

/// The index of the first point with an infinite or NaN coordinate, or the size if there is none.
std::size_t FindNonFinite(std::span<const Point> points);

/// The farthest that rounding moved any of these finite points, itself rounded up.
float RoundingError(std::span<const Vector> exact, std::span<const Point> rounded);

/// True if `space` has voxels, and its matrix is finite and can be inverted.
bool IsUsable(const ReferenceSpace& space);

}
