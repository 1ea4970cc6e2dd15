#pragma once

#include "Fibers/Core/Studies/FiberPoints.h"

#include <unordered_map>

namespace tomotract
{

/// QuickBundles, by Garyfallidis and others, 2012: each fiber in turn joins the cluster whose mean
/// is nearest, either way round, or starts one if none is within the distance.
class FiberClusters
{
public:
  struct Cluster
  {
    Sketch mean;
    std::int64_t count = 0;
  };

  /// Throws Error unless it is positive.
  explicit FiberClusters(double itsDistance);

  /// Gives its cluster, in the order of their making, or -1 for a fiber without points.
  std::int32_t Add(const Sketch& fiber);
  const std::vector<Cluster>& All() const { return this->clusters; }

private:
  /// The means of the nodes in each third. Their distances are a floor under that of the nodes.
  using Thirds = std::array<Point, 3>;
  struct Entry
  {
    Point center;
    std::int32_t cluster;
  };

  std::int64_t CellOf(const Point& center) const;
  void File(std::int32_t cluster);

  float distance;
  std::vector<Cluster> clusters;
  std::vector<Thirds> thirds;
  std::vector<std::int64_t> homes;
  /// By the cell of its center, which is twice the distance wide.
  std::unordered_map<std::int64_t, std::vector<Entry>> cells;
};

}
