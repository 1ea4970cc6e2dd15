#pragma once

#include "FiberShading.h"

namespace tomotract
{

/// All that decides what the fibers look like.
struct FiberFrame
{
  FiberScene scene;
  FiberLook look;
  FiberCamera camera;
  /// It changes with any setting that only the painter knows.
  std::uint64_t revision = 0;
  /// While the camera moves.
  bool coarse = false;
  bool antialiased = false;
  bool translucent = false;
  /// The colors are numbers, which nothing may change.
  bool picking = false;
  /// The paint comes from an array.
  bool hasArray = false;

  bool operator==(const FiberFrame&) const = default;
};

/// One way to draw fibers. It lives in one OpenGL context.
class FiberPainter
{
public:
  virtual ~FiberPainter() = default;

  /// Adds a sample to `layer`, or draws into the view if that is null. `camera` stands in for the
  /// frame's.
  virtual void Paint(const FiberFrame& frame, const FiberCamera& camera, const GlScope& scope,
    FiberLayer* layer) = 0;
};

}
