#pragma once

#include "Fibers/Core/FibletSource.h"
#include "Representations/Fibers/Core/ScreenProjection.h"

class vtkActor;
class vtkRenderer;

namespace tomotract
{

/// A renderer's camera, for a visibility buffer that may be larger than the viewport: a tile of a
/// large screenshot is drawn with a border, so that shading can look past its edges.
struct FiberCamera
{
  FiberCamera() = default;
  /// The border is at least `border` wide where the whole picture goes on, and starts at a multiple
  /// of `alignment` in it.
  FiberCamera(
    vtkRenderer* renderer, vtkActor* actor, const Origin& origin, int border, int alignment);

  /// Row after row. Clip space spans the visibility buffer.
  std::array<double, 16> modelToView{};
  std::array<double, 16> viewToClip{};
  int width = 0;
  int height = 0;
  /// Where the viewport starts in the visibility buffer.
  std::array<int, 2> offset{};

  FiberView View() const;
  /// With the picture moved by parts of a pixel.
  FiberCamera Shifted(double x, double y) const;
  bool operator==(const FiberCamera&) const = default;
};

}
