#pragma once

#include "Common/Core/Math/Matrix.h"
#include "Representations/Engine/Lamps.h"
#include "Representations/Engine/PixelRect.h"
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

/// What the CPU makes of a ray.
struct Pixel
{
  /// Red is the lowest byte.
  std::uint32_t color;
  /// As in a VisibilityKey: 0 where there is no tube.
  std::uint32_t closeness;
};

/// Fills `pixels` with the rays' area, row after row.
void TraceTubes(const Job& job, std::vector<Pixel>& pixels);

}
