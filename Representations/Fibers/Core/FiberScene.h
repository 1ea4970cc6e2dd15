#pragma once

#include "Representations/Fibers/Core/FiberPaint.h"
#include "Representations/Fibers/Core/FibletMask.h"
#include "Representations/Fibers/Core/ScreenProjection.h"

namespace tomotract
{

/// What a display shows. Each part is immutable, so a change shows in its address.
struct FiberScene
{
  std::shared_ptr<const FibletStore> store;
  std::shared_ptr<const FiberPaint> paint;
  std::shared_ptr<const FibletMask> mask;

  bool operator==(const FiberScene&) const = default;
};

/// One of the scenes that a back end draws into the same keys. Their views have the same size,
/// samples and culling.
struct FiberPart
{
  /// Any address. The back end remembers under it what will speed up the next frame.
  const void* owner = nullptr;
  FiberScene scene;
  FiberView view;
  /// Where the scene has no paint. Without it, a segment has the color of its direction.
  std::optional<std::uint32_t> color;

  bool operator==(const FiberPart&) const = default;
};

}
