#include "Representations/Fibers/Core/FiberPainter.h"

namespace tomotract
{

bool FiberFrame::CanShare(const FiberFrame& other) const
{
  FiberLook colored = other.look;
  colored.color = this->look.color;
  colored.solidColor = this->look.solidColor;
  return !this->translucent && !other.translucent && colored == this->look &&
    this->backend == other.backend && this->culling == other.culling &&
    this->antialiased == other.antialiased;
}

}
