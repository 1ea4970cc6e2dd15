#pragma once

#include "Common/Core/Math/Matrix.h"
#include "Representations/Engine/Lamps.h"
#include "Representations/Fibers/Core/FiberLayer.h"
#include "Representations/Fibers/Core/FiberPaint.h"
#include "Representations/Tubes/Core/CoarseDistances.h"
#include "Representations/Tubes/Core/TubeScene.h"

namespace tomotract::tubes
{

/// A vector that changes evenly over the picture.
struct PixelForm
{
  Point first;
  Point perColumn;
  Point perRow;
};

/// The rays of a picture, in the lines' own space.
struct Rays
{
  /// Each runs from `start` on the near plane by `span` to the far one.
  PixelForm start;
  PixelForm span;
  /// Clip space's w on the far plane, as a multiple of that on the near one.
  float farWeight = 1;
  /// A linear form that gives the width of a pixel at a point.
  std::array<float, 4> pixelSize{};
  /// Row after row, into the view's axes.
  Mat3<float> directionToView{};
  Mat3<float> normalToView{};
  /// The pixels that may show a tube.
  PixelRect area;
};

/// All that a picture of tubes needs. Shaders/Tubes has the same as uniforms and tables.
struct Job
{
  const Scene* scene = nullptr;
  /// Null if there are neither shadows nor occlusion.
  const CoarseDistances* distances = nullptr;
  Rays rays;

  /// The color is the paint's. If that is null, it is `solidColor` or else the direction's.
  const FiberPaint* paint = nullptr;
  std::optional<Point> solidColor;
  /// A bit for each fiber of the store that has `markColor` instead. Null if none has.
  const std::vector<std::uint32_t>* marks = nullptr;
  Point markColor{};

  float ambient = 0;
  float diffuse = 1;
  float specular = 0;
  /// At least one. Only the first has highlights and casts shadows.
  std::vector<Lamp> lights;
  /// Toward the first light, in the lines' space.
  Point towardLight{};
  bool shadows = false;
  bool occlusion = false;
};

/// Rays are cast in squares of this side.
constexpr int TileSide = 64;

/// Casts the rays of `tile`, which lies in `area`, for each of the
/// jobs. Their mean goes into `pixels`, which are those of `area` row after row.
void TraceTile(
  std::span<const Job> samples, const PixelRect& tile, const PixelRect& area, LayerPixel* pixels);

/// Of pixels that each have one sample, or none.
inline LayerPixel MeanOf(std::span<const LayerPixel> samples)
{
  // The channels are summed side by side, and divided by a fixed-point product.
  constexpr std::uint64_t Shares[] = { 0, 4096, 2048, 1365, 1024 };
  std::uint64_t sums = 0;
  std::uint32_t count = 0;
  std::uint32_t closest = 0;
  for (const auto [color, closeness] : samples)
  {
    sums += closeness == 0
      ? 0
      : (color & 0xFFU) | (color & 0xFF00U) << 13U | std::uint64_t{ color & 0xFF0000U } << 26U;
    count += closeness == 0 ? 0 : 1;
    closest = std::max(closest, closeness);
  }
  const auto mean = [scaled = sums * Shares[count]](unsigned shift)
  { return static_cast<std::uint32_t>(((scaled >> shift & 0x1FFFFFU) + 2048) >> 12U); };
  return { mean(0) | mean(21) << 8U | mean(42) << 16U | count << 24U, closest };
}

}
