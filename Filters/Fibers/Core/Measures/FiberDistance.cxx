#include "Fibers/Core/Measures/FiberDistance.h"

#include "Common/Core/Math/Vector.h"
#include "Fibers/Core/Measures/FiberRuns.h"

namespace tomotract
{
namespace
{

constexpr double Unreached = std::numeric_limits<double>::infinity();

double Gap(const Point& one, const Point& other)
{
  return Length(As<double>(one) - As<double>(other));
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
    const Vector start = As<double>(this->points[from]);
    const Vector end = As<double>(this->points[to]);
    double squaredRadius = 0;
    for (std::size_t index = from + 1; index < to; ++index)
    {
      squaredRadius =
        std::max(squaredRadius, SquaredGapToSegment(As<double>(this->points[index]), start, end));
    }
    const double radius = std::sqrt(squaredRadius);
    const double length = Length(end - start);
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

/// Calls visit(index, axis, side) for each face between a chosen voxel and another.
template <typename Visit>
void ForMaskFaces(const VoxelMask& mask, Visit&& visit)
{
  mask.ForChosen(
    [&](std::int64_t, const Vector& index)
    {
      for (int face = 0; face < 6; ++face)
      {
        const int side = face < 3 ? -1 : 1;
        Vector beyond = index;
        beyond[face % 3] += side;
        if (const std::int64_t voxel = mask.grid.VoxelAt(beyond);
            voxel == VoxelLocator::Outside || !mask.isChosen[voxel])
        {
          visit(index, face % 3, side);
        }
      }
    });
}

void AddMaskFaces(const VoxelMask& mask, Simplices& target)
{
  ForMaskFaces(mask,
    [&](const Vector& index, int axis, int side)
    {
      const auto first = static_cast<std::uint32_t>(target.points.size());
      for (int corner = 0; corner < 4; ++corner)
      {
        Vector place = index;
        place[axis] += 0.5 * side;
        place[(axis + 1) % 3] += corner % 2 == 0 ? -0.5 : 0.5;
        place[(axis + 2) % 3] += corner < 2 ? -0.5 : 0.5;
        target.points.push_back(mask.grid.ToWorld(place));
      }
      target.corners.push_back({ first, first + 1, first + 2 });
      target.corners.push_back({ first + 1, first + 3, first + 2 });
    });
}

}

std::uint64_t CountFaces(const VoxelMask& mask)
{
  std::uint64_t count = 0;
  ForMaskFaces(mask, [&count](const Vector&, int, int) { ++count; });
  return count;
}

void MeasureDistances(const FiberSet& fibers, Simplices target, std::vector<VoxelMask> masks,
  std::span<float> perFiber, std::span<float> perPoint, const Monitor& monitor)
{
  for (VoxelMask& mask : masks)
  {
    AddMaskFaces(mask, target);
    mask.grid = mask.grid.RelativeTo(fibers.Store().WorldOrigin());
  }
  const auto isInMask = [&masks](const Point& point)
  {
    return std::ranges::any_of(masks,
      [&point](const VoxelMask& mask) {
        return mask.Holds({ point[0], point[1], point[2] });
      });
  };
  for (Vector& point : target.points)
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
        // One that starts outside the masks cannot get in without crossing a face.
        const bool startsInMask =
          fiber.PointCount() > 0 && isInMask(fiber.block.anchors[fiber.FirstRecord()].point);
        perFiber[index] = startsInMask ? 0 : static_cast<float>(approach.Of(fiber));
        if (!perPoint.empty())
        {
          fiber.Decode(points);
          float* distances = perPoint.data() + fibers.FirstPoint(index);
          MeasurePoints(points, tree, distances);
          for (std::size_t point = 0; point < points.size(); ++point)
          {
            distances[point] = isInMask(points[point]) ? 0 : distances[point];
          }
        }
      }
    });
}

}
