#pragma once

#include "Fibers/Core/FiberSource.h"

namespace tomotract
{

/// Of a Bézier curve, in RAS millimeters.
using ControlPoints = std::array<Point, 6>;

/// Bundles that look like a brain's. They are drawn by eye, and are no atlas.
class PhantomAnatomy
{
public:
  explicit PhantomAnatomy(std::uint32_t seed);

  ControlPoints Fiber(std::uint64_t index) const;

private:
  std::uint32_t seed;
  std::vector<ControlPoints> bundles;
};

}
