#pragma once

#include "Common/Core/Math/Vector.h"

#include <cstdint>
#include <memory>
#include <vector>

namespace tomotract::cortex
{

/// Finds the nearest of some points, which are at least one. Safe from any thread.
class NearestPoints
{
public:
  explicit NearestPoints(std::vector<Point> points);
  ~NearestPoints();

  struct Found
  {
    std::uint32_t point = 0;
    float squaredDistance = 0;
  };
  Found To(const Point& place) const;

private:
  struct Tree;
  std::unique_ptr<Tree> tree;
};

}
