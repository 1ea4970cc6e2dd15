#include "Fibers/Core/Measures/FiberDistance.h"

#include "Fibers/Core/Measures/FiberRuns.h"
#include "Fibers/Core/Measures/Vectors.h"

namespace tomotract
{
namespace
{

constexpr double Unreached = std::numeric_limits<double>::infinity();

double Gap(const Point& one, const Point& other)
{
  return (VectorOf(one) - VectorOf(other)).norm();
}

/// No point of a chord is nearer than this to the target, whose distances from the ends are at
/// least `first` and `second`: the target lies outside both of those balls.
double ChordBound(double first, double second, double length)
{
  if (length == 0)
  {
    return std::max(first, second);
  }
  const double waist = (first * first - second * second + length * length) / (2 * length);
  if (waist <= 0 || waist >= length)
  {
    return std::min(first, second);
  }
  return std::sqrt(std::max(first * first - waist * waist, 0.0));
}

/// Branch and bound along a fiber: a run of segments is skipped if its capsule cannot be nearer
/// than the best so far, and is halved otherwise.
class NearestApproach
{
public:
  explicit NearestApproach(const DistanceTarget& simplices)
    : target(simplices)
  {
  }

  double Of(const FiberRef& fiber)
  {
    if (fiber.PointCount() == 0)
    {
      return std::numeric_limits<double>::quiet_NaN();
    }
    const auto anchors =
      std::span(fiber.block.anchors)
        .subspan(fiber.FirstRecord(), fiber.EndRecord() - fiber.FirstRecord() + 1);
    this->MeasureAnchors(anchors);
    for (std::uint32_t index = 0; index + 1 < anchors.size(); ++index)
    {
      const double first = this->atAnchors[index];
      const double second = this->atAnchors[index + 1];
      const double length = Gap(anchors[index].point, anchors[index + 1].point);
      if (this->MayImprove(ChordBound(first, second, length) - anchors[index].radius))
      {
        const FibletRef fiblet = fiber.block.Fiblet(fiber.FirstRecord() + index);
        DecodeFiblet(fiblet, this->points);
        this->Refine(0, first, fiblet.coding->segments, second);
      }
    }
    return this->least;
  }

private:
  bool MayImprove(double bound) const { return std::max(bound, 0.0) < this->least; }

  /// A distance is only needed as far as `reach` past the best: a lower bound serves beyond that.
  double Measure(const Point& point, double reach)
  {
    const double distance = this->target.FromPoint(point, this->least + reach);
    this->least = std::min(this->least, distance);
    return distance;
  }

  void MeasureAnchors(std::span<const FibletAnchor> anchors)
  {
    double reach = 0;
    for (std::size_t index = 0; index + 1 < anchors.size(); ++index)
    {
      reach = std::max(
        reach, Gap(anchors[index].point, anchors[index + 1].point) + anchors[index].radius);
    }
    this->least = Unreached;
    this->atAnchors.resize(anchors.size());
    // With both ends known early, a fiber that runs toward the target gets low limits too.
    this->atAnchors.back() = this->Measure(anchors.back().point, reach);
    for (std::size_t index = 0; index + 1 < anchors.size(); ++index)
    {
      this->atAnchors[index] = this->Measure(anchors[index].point, reach);
    }
  }

  void Refine(std::size_t from, double atFrom, std::size_t to, double atTo)
  {
    const Eigen::Vector3d start = VectorOf(this->points[from]);
    const Eigen::Vector3d end = VectorOf(this->points[to]);
    double squaredRadius = 0;
    for (std::size_t index = from + 1; index < to; ++index)
    {
      squaredRadius =
        std::max(squaredRadius, SquaredGapToSegment(VectorOf(this->points[index]), start, end));
    }
    const double radius = std::sqrt(squaredRadius);
    const double length = (end - start).norm();
    if (!this->MayImprove(ChordBound(atFrom, atTo, length) - radius))
    {
      return;
    }
    if (to == from + 1)
    {
      this->least = this->target.FromSegment(this->points[from], this->points[to], this->least);
      return;
    }
    const std::size_t middle = (from + to) / 2;
    const double atMiddle = this->Measure(this->points[middle], length / 2 + radius);
    if (atFrom <= atTo)
    {
      this->Refine(from, atFrom, middle, atMiddle);
      this->Refine(middle, atMiddle, to, atTo);
    }
    else
    {
      this->Refine(middle, atMiddle, to, atTo);
      this->Refine(from, atFrom, middle, atMiddle);
    }
  }

  FibletPoints points{};
  const DistanceTarget& target;
  std::vector<double> atAnchors;
  double least = Unreached;
};

void MeasurePoints(std::span<const Point> points, const DistanceTarget& target, float* distances)
{
  double distance = Unreached;
  for (std::size_t index = 0; index < points.size(); ++index)
  {
    const double step = index > 0 ? Gap(points[index - 1], points[index]) : 0;
    distance = target.FromPoint(points[index], distance + step);
    distances[index] = static_cast<float>(distance);
  }
}

}

void MeasureDistances(const FiberSet& fibers, Simplices target, std::span<float> perFiber,
  std::span<float> perPoint, const Monitor& monitor)
{
  for (DoublePoint& point : target.points)
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      point[axis] -= fibers.Store().WorldOrigin()[axis];
    }
  }
  const DistanceTarget tree(std::move(target));
  ForFiberRuns(fibers.FiberCount(), monitor,
    [&](std::uint64_t first, std::uint64_t end)
    {
      NearestApproach approach(tree);
      std::vector<Point> points;
      for (std::uint64_t index = first; index < end; ++index)
      {
        const FiberRef fiber = fibers.Fiber(index);
        perFiber[index] = static_cast<float>(approach.Of(fiber));
        if (!perPoint.empty())
        {
          fiber.Decode(points);
          MeasurePoints(points, tree, perPoint.data() + fibers.FirstPoint(index));
        }
      }
    });
}

}
