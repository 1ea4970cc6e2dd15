#pragma once

#include "Representations/Fibers/Core/DepthPyramid.h"
#include "Representations/Fibers/Core/FibletMask.h"
#include "Representations/Fibers/Core/ScreenProjection.h"

namespace tomotract
{

/// Shaders/Fibers/Culling.glsl has the same numbers.
enum class CullingPass
{
  /// Every fiblet, even those outside the view.
  Everything = 0,
  /// Those in the view that the last frame marked.
  Marked = 1,
  /// Marks those that the pyramid does not hide, and gives the ones that had no mark before.
  Revealed = 2,
};

/// A fiblet to draw, and the pixels that it may touch, both ends included.
struct FibletCandidate
{
  std::uint32_t record;
  bool coarse;
  bool cut;
  std::array<std::int32_t, 2> low;
  std::array<std::int32_t, 2> high;
};

struct CullingFrame
{
  const FiberView& view;
  const ScreenProjection& projection;
  const DepthPyramid& pyramid;
};

/// Appends the block's fiblets that `pass` must draw. It reads only anchors, and never drops a
/// fiblet that would change a pixel.
/// A null `mask` shows them all.
void CullBlock(const FibletBlock& block, const FibletMask::Block* mask, const CullingFrame& frame,
  CullingPass pass, FibletMarks* marks, std::vector<FibletCandidate>& candidates);

}
