#include "Fibers/Core/Studies/BundleProfile.h"

#include "Common/Core/Blocks.h"
#include "Common/Core/Errors.h"
#include "Common/Core/Grid/Trilinear.h"

namespace tomotract
{
namespace
{

bool RunsAgainst(const Sketch& fiber, const Sketch& course)
{
  return fiber.Reversed().DistanceTo(course) < fiber.DistanceTo(course);
}

void AddTo(NodeSums& sums, const NodeSums& more)
{
  sums = { sums.fibers + more.fibers, sums.position + more.position,
    sums.squaredPosition + more.squaredPosition, sums.count + more.count, sums.value + more.value,
    sums.squaredValue + more.squaredValue };
}

}

Sketch CourseOf(std::vector<Sketch> fibers)
{
  std::erase_if(fibers, [](const Sketch& fiber) { return std::isnan(fiber.axes[0][0]); });
  if (fibers.empty())
  {
    throw Error("There are no fibers.");
  }
  // It starts from a typical one, since a stray would not tell the two ends apart.
  const std::size_t step = fibers.size() / 100 + 1;
  Sketch course;
  float least = Box::Far;
  for (std::size_t at = 0; at < fibers.size(); at += step)
  {
    float sum = 0;
    for (std::size_t other = 0; other < fibers.size(); other += step)
    {
      sum += std::min(
        fibers[at].DistanceTo(fibers[other]), fibers[at].Reversed().DistanceTo(fibers[other]));
    }
    course = sum < least ? fibers[at] : course;
    least = std::min(least, sum);
  }
  for (int round = 0; round < 3; ++round)
  {
    Sketch mean;
    for (const Sketch& fiber : fibers)
    {
      const Sketch turned = RunsAgainst(fiber, course) ? fiber.Reversed() : fiber;
      for (int axis = 0; axis < 3; ++axis)
      {
        std::ranges::transform(mean.axes[axis], turned.axes[axis], mean.axes[axis].begin(),
          [&](float sum, float node) { return sum + node / static_cast<float>(fibers.size()); });
      }
    }
    course = mean;
  }
  const float longest = std::ranges::max(
    course.At(Sketch::Nodes - 1) - course.At(0), {}, [](float way) { return std::abs(way); });
  return longest < 0 ? course.Reversed() : course;
}

std::vector<NodeSums> SumAlong(const FiberSet& fibers, const Sketch& course,
  const FloatVolume& image, std::size_t nodes, const Monitor& monitor)
{
  const VoxelLocator grid = VoxelLocator(image.grid).RelativeTo(fibers.Store().WorldOrigin());
  // Added in their order, so that every run rounds alike.
  const std::size_t blockSize = fibers.FiberCount() / 256 + 1;
  std::vector<std::vector<NodeSums>> ofBlocks(257, std::vector<NodeSums>(nodes));
  const auto add = [&](std::size_t first, std::size_t end)
  {
    std::vector<Point> points;
    std::vector<Point> places(nodes);
    for (std::size_t fiber = first; fiber < end; ++fiber)
    {
      fibers.Fiber(fiber).Decode(points);
      if (points.empty())
      {
        continue;
      }
      SpreadNodes(points, places);
      const bool isTurned = RunsAgainst(Sketch::Of(points), course);
      for (std::size_t node = 0; node < nodes; ++node)
      {
        const Vector place = As<double>(places[isTurned ? nodes - 1 - node : node]);
        const double value = SampleAt(image, grid.ToIndex(place));
        AddTo(ofBlocks[first / blockSize][node],
          std::isfinite(value) ? NodeSums{ 1, place, Squared(place), 1, value, value * value }
                               : NodeSums{ 1, place, Squared(place) });
      }
    }
  };
  ForBlocks(fibers.FiberCount(), blockSize, add, monitor);
  std::vector<NodeSums> sums(nodes);
  for (const std::vector<NodeSums>& block : ofBlocks)
  {
    for (std::size_t node = 0; node < nodes; ++node)
    {
      AddTo(sums[node], block[node]);
    }
  }
  return sums;
}

}
