#pragma once

#include "Representations/Cortex/Core/Cuts.h"
#include "Representations/Engine/Camera.h"

namespace tomotract::cortex
{

/// Between the data's space and the pixels of a view, whose centers are at halves.
struct BrainCamera : Camera
{
  BrainCamera() = default;
  /// `view` is usable.
  explicit BrainCamera(const Camera& view)
    : Camera(view)
  {
    const double x = view.size[0] / 2.0;
    const double y = view.size[1] / 2.0;
    this->dataToWindow =
      Product({ x, 0, 0, x, 0, y, 0, y, 0, 0, 0.5, 0.5, 0, 0, 0, 1 }, view.ModelToClip());
    this->windowToData = Inverse(this->dataToWindow);
  }

  /// To x and y in pixels, and the depth buffer's value.
  Point Project(const Point& place) const { return Projected(this->dataToWindow, place); }
  Point Unproject(const Point& pixel) const { return Projected(this->windowToData, pixel); }

  Ray RayAt(float x, float y) const
  {
    const Point start = this->Unproject({ x, y, 0 });
    const Point span = this->Unproject({ x, y, 1 }) - start;
    const float length = Length(span);
    return { start, (1 / length) * span, length };
  }

  /// False for what is level with the eye or behind it, and so has no place in the picture.
  bool IsAhead(const Point& place) const
  {
    return Apply(this->dataToWindow, As<double>(place))[3] > 0;
  }

  Matrix4 dataToWindow{};
  Matrix4 windowToData{};
};

}
