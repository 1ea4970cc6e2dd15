#pragma once

#include "Representations/Fibers/Core/FiberPaint.h"
#include "Representations/Fibers/Core/FibletMask.h"

namespace tomotract
{

/// What a back end draws. Each part is immutable, so a change shows in its address.
struct FiberScene
{
  std::shared_ptr<const FibletStore> store;
  std::shared_ptr<const FiberPaint> paint;
  std::shared_ptr<const FibletMask> mask;

  bool operator==(const FiberScene&) const = default;
};

}
