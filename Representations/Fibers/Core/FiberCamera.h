#pragma once

#include "Representations/Engine/Camera.h"
#include "Representations/Engine/PixelRect.h"
#include "Representations/Fibers/Core/ScreenProjection.h"

namespace tomotract
{

/// The camera of a visibility buffer, which may be larger than the viewport: a tile of a large
/// screenshot is drawn with a border, so that shading can look past its edges.
struct FiberCamera : Camera
{
  FiberCamera() = default;
  /// The border is at least `border` wide where the whole picture goes on, and starts at a multiple
  /// of `alignment` in it.
  explicit FiberCamera(const Camera& view, int border = 0, int alignment = 1);

  /// Where the viewport starts in the visibility buffer.
  Pixels viewCorner{};
  Pixels viewSize{};

  PixelRect Viewport() const
  {
    return PixelRect{ 0, 0, this->viewSize[0], this->viewSize[1] }.Moved(
      this->viewCorner[0], this->viewCorner[1]);
  }
  FiberView View() const { return { this->ModelToClip(), this->size[0], this->size[1] }; }
  bool operator==(const FiberCamera&) const = default;
};

}
