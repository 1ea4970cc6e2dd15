#pragma once

#include "Common/Core/Math/Vector.h"

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

namespace tomotract
{

/// Finds the nearest of some points, which are at least one. Safe from any thread.
class NearestPoints
{
public:
  /// Larger leaves save memory.
  explicit NearestPoints(std::vector<Point> points, std::size_t pointsInLeaf = 10);
  ~NearestPoints();

  struct Found
  {
    std::uint32_t point = 0;
    float squaredDistance = 0;
  };
  Found To(const Point& place) const;
  /// Fills both, which have one size, with the nearest first. Gives how many there are.
  std::size_t To(
    const Point& place, std::span<std::uint32_t> points, std::span<float> squaredDistances) const;

private:
  struct Tree;
  std::unique_ptr<Tree> tree;
};

}
