#pragma once

#include "Representations/Engine/PixelRect.h"

#include <cstdint>

/// What a back end knows of a pixel, in 64 bits. The greatest key wins, so the order of drawing
/// changes nothing, even where depths tie. Shaders/Fibers/VisibilityKey.glsl has the same layout.
///
///   63..40  closeness: one minus the window depth, from 1 to MaxCloseness; 0 is an empty pixel
///   39..24  the tangent in the view's axes, without its sign, on a half octahedron
///   23..0   the paint: red, green and blue from the lowest byte up
namespace tomotract
{

using VisibilityKey = std::uint64_t;

constexpr std::int32_t MaxCloseness = (1 << 24) - 1;
constexpr std::uint32_t PaintMask = (1U << 24U) - 1;
/// Each coordinate of the tangent runs from 0 to twice this, so that the axes are exact.
constexpr float TangentScale = 127;

constexpr std::int32_t ClosenessOf(VisibilityKey key)
{
  return static_cast<std::int32_t>(key >> 40U);
}

}
