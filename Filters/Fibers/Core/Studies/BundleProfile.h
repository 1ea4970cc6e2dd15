#pragma once

#include "Common/Core/Grid/Volume.h"
#include "Fibers/Core/Studies/FiberPoints.h"

namespace tomotract
{

/// The mean of fibers that are turned the same way. It runs up the axis along which its ends are
/// farthest apart. Throws Error if none has points.
Sketch CourseOf(std::vector<Sketch> fibers);

/// What the fibers add up to at one node. Positions lack the store's origin.
struct NodeSums
{
  double fibers = 0;
  Vector position{};
  double squaredPosition = 0;
  /// Of those that have a finite value there.
  double count = 0;
  double value = 0;
  double squaredValue = 0;
};

/// Turns each fiber the way of the course, and samples the image at its nodes.
std::vector<NodeSums> SumAlong(const FiberSet& fibers, const Sketch& course,
  const FloatVolume& image, std::size_t nodes, const Monitor& monitor);

}
