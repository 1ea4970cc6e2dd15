#include "Representations/Fibers/Core/FiberCamera.h"

namespace tomotract
{

FiberCamera::FiberCamera(const Camera& view, int border, int alignment)
  : Camera(view)
  , viewSize(view.size)
{
  if (!view.IsTile() || view.size[0] <= 0 || view.size[1] <= 0)
  {
    return;
  }
  Pixels low{};
  Pixels count{};
  for (std::size_t axis = 0; axis < 2; ++axis)
  {
    const int start = view.offset[axis];
    const int end = start + view.size[axis];
    low[axis] = std::min(start, std::max(start - border, 0) / alignment * alignment);
    count[axis] = std::max(end, std::min(end + border, view.wholeSize[axis])) - low[axis];
    this->viewCorner[axis] = start - low[axis];
  }
  static_cast<Camera&>(*this) = view.Of(low, count);
}

}
