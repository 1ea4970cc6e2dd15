#pragma once

#include "Fibers/Core/FiberSource.h"

#include <Eigen/Geometry>

#include <algorithm>

namespace tomotract
{

inline Eigen::Vector3d VectorOf(const Point& point)
{
  return { point[0], point[1], point[2] };
}

inline double SquaredGapToSegment(
  const Eigen::Vector3d& point, const Eigen::Vector3d& from, const Eigen::Vector3d& to)
{
  const Eigen::Vector3d step = to - from;
  const double squared = step.squaredNorm();
  const double share = squared > 0 ? std::clamp(step.dot(point - from) / squared, 0.0, 1.0) : 0;
  return (point - from - share * step).squaredNorm();
}

}
