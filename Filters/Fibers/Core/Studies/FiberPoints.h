#pragma once

#include "Common/Core/Grid/LabelSearch.h"
#include "Common/Core/Monitor.h"
#include "Fibers/Core/FiberSet.h"

/// The few points that stand for a fiber in a study.
namespace tomotract
{

/// The first and the last point, in world space. They are NaN for a fiber without any.
std::array<Vector, 2> EndsOf(const FiberSet& fibers, std::uint64_t fiber);

struct EndLabels
{
  /// Of each fiber's first and last point.
  std::array<std::vector<std::int32_t>, 2> labels;
  /// How many ends lie beyond the labels' grid.
  std::uint64_t outside = 0;
};
EndLabels LabelEnds(const FiberSet& fibers, const LabelSearch& search, const Monitor& monitor);

/// Fills `nodes`, which are at least two, with places equally far apart along a fiber that has
/// points.
void SpreadNodes(std::span<const Point> fiber, std::span<Point> nodes);

/// A fiber as 12 such nodes, an axis after the other. They are NaN if it has no points.
struct Sketch
{
  static constexpr int Nodes = 12;
  using Axis = std::array<float, Nodes>;

  static Sketch Of(std::span<const Point> fiber);
  Point At(int node) const
  {
    return { this->axes[0][node], this->axes[1][node], this->axes[2][node] };
  }
  Sketch Reversed() const;
  /// The mean of those between their nodes.
  float DistanceTo(const Sketch& other) const;

  std::array<Axis, 3> axes{};
};

/// Of the fibers from `first` up to `end`, each `step`th. They lack the store's origin.
std::vector<Sketch> SketchesOf(
  const FiberSet& fibers, std::uint64_t first, std::uint64_t end, std::uint64_t step = 1);

}
