#pragma once

#include "Representations/Fibers/Core/FiberPainter.h"
#include "Representations/Tubes/Core/TubeTracing.h"

namespace tomotract::tubes
{

/// What a mapper adds to a frame. Each part is immutable, so a change shows in its address.
struct Tubes
{
  std::shared_ptr<const Scene> scene;
  /// Null unless shadows or occlusion need them.
  std::shared_ptr<const CoarseDistances> distances;
  /// As in Job.
  std::shared_ptr<const std::vector<std::uint32_t>> marks;
  Point markColor{};
  bool shadows = false;

  bool operator==(const Tubes&) const = default;
};

/// With one ray for each `stride` pixels along a side. It points into `tubes` and `frame`.
Job MakeJob(const Tubes& tubes, const FiberFrame& frame, const FiberCamera& camera, int stride);

}
