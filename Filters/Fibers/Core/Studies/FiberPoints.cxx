#include "Fibers/Core/Studies/FiberPoints.h"

#include "Common/Core/Parallel.h"
#include "Fibers/Core/Measures/FiberRuns.h"

#include <atomic>

namespace tomotract
{

std::array<Vector, 2> EndsOf(const FiberSet& fibers, std::uint64_t fiber)
{
  const FiberRef own = fibers.Fiber(fiber);
  const auto at = [&](std::uint32_t record)
  {
    return own.PointCount() > 0
      ? fibers.Store().WorldOrigin() + As<double>(own.block.anchors[record].point)
      : Vector{ std::nan(""), 0, 0 };
  };
  return { at(own.FirstRecord()), at(own.EndRecord()) };
}

EndLabels LabelEnds(const FiberSet& fibers, const LabelSearch& search, const Monitor& monitor)
{
  EndLabels ends;
  ends.labels.fill(std::vector<std::int32_t>(fibers.FiberCount()));
  std::atomic<std::uint64_t> outside = 0;
  ForFiberRuns(fibers.FiberCount(), monitor,
    [&](std::uint64_t first, std::uint64_t end)
    {
      std::uint64_t missed = 0;
      for (std::uint64_t fiber = first; fiber < end; ++fiber)
      {
        const std::array<Vector, 2> places = EndsOf(fibers, fiber);
        for (int side = 0; side < 2 && !std::isnan(places[0][0]); ++side)
        {
          const VoxelLocator& grid = search.Locator();
          ends.labels[side][fiber] = search.LabelNear(places[side]);
          missed += grid.VoxelAt(grid.ToIndex(places[side])) == VoxelLocator::Outside ? 1 : 0;
        }
      }
      outside += missed;
    });
  ends.outside = outside;
  return ends;
}

void SpreadNodes(std::span<const Point> fiber, std::span<Point> nodes)
{
  thread_local std::vector<float> lengths;
  lengths.resize(fiber.size() - 1);
  double whole = 0;
  for (std::size_t at = 0; at < lengths.size(); ++at)
  {
    whole += lengths[at] = Length(fiber[at + 1] - fiber[at]);
  }
  std::size_t segment = 0;
  double before = 0;
  for (std::size_t node = 0; node < nodes.size(); ++node)
  {
    const double way = whole * static_cast<double>(node) / static_cast<double>(nodes.size() - 1);
    while (segment < lengths.size() && before + lengths[segment] <= way)
    {
      before += lengths[segment++];
    }
    nodes[node] = segment < lengths.size()
      ? Mix(
          fiber[segment], fiber[segment + 1], static_cast<float>((way - before) / lengths[segment]))
      : fiber.back();
  }
}

Sketch Sketch::Of(std::span<const Point> fiber)
{
  std::array<Point, Nodes> nodes;
  nodes.fill({ std::nanf(""), 0, 0 });
  if (!fiber.empty())
  {
    SpreadNodes(fiber, nodes);
  }
  Sketch sketch;
  for (int axis = 0; axis < 3; ++axis)
  {
    std::ranges::transform(
      nodes, sketch.axes[axis].begin(), [=](const Point& node) { return node[axis]; });
  }
  return sketch;
}

Sketch Sketch::Reversed() const
{
  Sketch reversed = *this;
  std::ranges::for_each(reversed.axes, std::ranges::reverse);
  return reversed;
}

float Sketch::DistanceTo(const Sketch& other) const
{
  // In three rows, which compilers turn into vector instructions.
  constexpr int Row = Nodes / 3;
  Axis gaps;
  for (int node = 0; node < Nodes; ++node)
  {
    gaps[node] = Length(this->At(node) - other.At(node));
  }
  float sum = 0;
  for (int node = 0; node < Row; ++node)
  {
    sum += gaps[node] + gaps[node + Row] + gaps[node + 2 * Row];
  }
  return sum / Nodes;
}

std::vector<Sketch> SketchesOf(
  const FiberSet& fibers, std::uint64_t first, std::uint64_t end, std::uint64_t step)
{
  std::vector<Sketch> sketches((end - first + step - 1) / step);
  ForRuns(sketches.size(),
    [&](std::size_t from, std::size_t to)
    {
      std::vector<Point> points;
      for (std::size_t at = from; at < to; ++at)
      {
        fibers.Fiber(first + at * step).Decode(points);
        sketches[at] = Sketch::Of(points);
      }
    });
  return sketches;
}

}
