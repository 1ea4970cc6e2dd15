#pragma once

#include "Representations/Fibers/Core/Cpu/DepthMoments.h"
#include "Representations/Fibers/Core/FiberLayer.h"

namespace tomotract
{

/// Does what GpuShading does, for all samples at once and on all cores. It cannot shade as tubes.
class CpuShading
{
public:
  /// Fills Pixels, and gives the part of the viewport that they are for.
  PixelRect Shade(const DrawnKeys& thin, const FiberCamera& camera, const FiberLook& look);
  std::span<const LayerPixel> Pixels() const { return this->pixels; }

private:
  DrawnKeys Widen(const DrawnKeys& keys, int lineWidth);

  KeyImage widened;
  PixelRect widenedArea;
  DepthMoments moments;
  std::vector<LayerPixel> pixels;
};

}
