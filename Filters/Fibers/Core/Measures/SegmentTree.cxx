#include "Fibers/Core/Measures/SegmentTree.h"

#include "Common/Core/Math/Vector.h"
#include "Common/Core/Parallel.h"

#include <Eigen/Core>

namespace tomotract
{
namespace
{

using Lanes = Eigen::Array<float, SegmentTree::PacketVoxels, 1>;

constexpr std::uint32_t MaxRunSegments = 16;
constexpr float MaxRunVoxels = 4;

std::size_t LongestAxis(const Box& box)
{
  const Point sides{ box.high[0] - box.low[0], box.high[1] - box.low[1], box.high[2] - box.low[2] };
  return std::ranges::max_element(sides) - sides.begin();
}

}

struct SegmentTree::Packet
{
  Lanes SquaredGaps(const Box& box) const
  {
    const auto along = [&](int axis)
    { return (this->at[axis] - this->at[axis].max(box.low[axis]).min(box.high[axis])).square(); };
    return along(0) + along(1) + along(2);
  }

  Lanes SquaredGaps(const Point& from, const Point& to) const
  {
    const Point step{ to[0] - from[0], to[1] - from[1], to[2] - from[2] };
    const float squared = step[0] * step[0] + step[1] * step[1] + step[2] * step[2];
    const float inverse = squared >= std::numeric_limits<float>::min() ? 1 / squared : 0;
    const auto x = this->at[0] - from[0];
    const auto y = this->at[1] - from[1];
    const auto z = this->at[2] - from[2];
    const Lanes share = ((x * step[0] + y * step[1] + z * step[2]) * inverse).max(0.0F).min(1.0F);
    return (x - share * step[0]).square() + (y - share * step[1]).square() +
      (z - share * step[2]).square();
  }

  std::array<Lanes, 3> at;
  Lanes distances;
  Lanes squares;
};

SegmentTree::SegmentTree(FiberBatch lines)
  : points(std::move(lines.points))
{
  for (std::size_t line = 0; line + 1 < lines.offsets.size(); ++line)
  {
    this->AddRuns(lines.offsets[line], lines.offsets[line + 1] - 1);
  }
  this->nodes.resize(2 * this->runs.size() - 1);
  this->Split(0, this->runs);
}

void SegmentTree::AddRuns(std::uint32_t first, std::uint32_t last)
{
  while (first < last)
  {
    Run run{ {}, first, first, 0 };
    run.bounds.Add(this->points[first]);
    while (run.last < std::min(last, first + MaxRunSegments))
    {
      Box grown = run.bounds;
      grown.Add(this->points[run.last + 1]);
      const std::size_t axis = LongestAxis(grown);
      if (run.last > first && grown.high[axis] - grown.low[axis] > MaxRunVoxels)
      {
        break;
      }
      run.bounds = grown;
      ++run.last;
    }
    double squaredBulge = 0;
    for (std::uint32_t inner = first + 1; inner < run.last; ++inner)
    {
      squaredBulge = std::max(squaredBulge,
        SquaredGapToSegment(As<double>(this->points[inner]), As<double>(this->points[first]),
          As<double>(this->points[run.last])));
    }
    run.bulge = static_cast<float>(std::sqrt(squaredBulge));
    this->runs.push_back(run);
    first = run.last;
  }
}

void SegmentTree::Split(std::size_t node, std::span<Run> part)
{
  Box bounds;
  for (const Run& run : part)
  {
    bounds.Add(run.bounds);
  }
  this->nodes[node] = bounds;
  if (part.size() == 1)
  {
    return;
  }
  const std::size_t half = part.size() / 2;
  const std::size_t axis = LongestAxis(bounds);
  std::ranges::nth_element(part, part.begin() + std::ssize(part) / 2, {},
    [axis](const Run& run) { return run.bounds.low[axis] + run.bounds.high[axis]; });
  const auto splitHalf = [&](std::size_t side)
  {
    side == 0 ? this->Split(node + 1, part.first(half))
              : this->Split(node + 2 * half, part.subspan(half));
  };
  constexpr std::size_t LeastForThreads = 10000;
  if (part.size() >= LeastForThreads)
  {
    ForEachJob(2, splitHalf, {});
    return;
  }
  splitHalf(0);
  splitHalf(1);
}

void SegmentTree::Search(std::size_t node, std::span<const Run> part, Packet& packet) const
{
  if (part.size() == 1)
  {
    const Run& run = part.front();
    const Lanes toChord = packet.SquaredGaps(this->points[run.first], this->points[run.last]);
    if ((toChord - (packet.distances + run.bulge).square()).minCoeff() >= 0)
    {
      return;
    }
    for (std::uint32_t point = run.first; point < run.last; ++point)
    {
      packet.squares =
        packet.squares.min(packet.SquaredGaps(this->points[point], this->points[point + 1]));
    }
    packet.distances = packet.squares.sqrt();
    return;
  }
  const std::size_t half = part.size() / 2;
  const std::array children{ node + 1, node + 2 * half };
  const std::array parts{ part.first(half), part.subspan(half) };
  const std::array gaps{ packet.SquaredGaps(this->nodes[children[0]]),
    packet.SquaredGaps(this->nodes[children[1]]) };
  const int nearer = gaps[1].sum() < gaps[0].sum() ? 1 : 0;
  for (const int side : { nearer, 1 - nearer })
  {
    if ((gaps[side] - packet.squares).minCoeff() < 0)
    {
      this->Search(children[side], parts[side], packet);
    }
  }
}

void SegmentTree::Lower(const Point& corner, Distances& distances) const
{
  Packet packet;
  for (int lane = 0; lane < PacketVoxels; ++lane)
  {
    const std::array offset{ lane % PacketSize[0], lane / PacketSize[0] % PacketSize[1],
      lane / (PacketSize[0] * PacketSize[1]) };
    for (int axis = 0; axis < 3; ++axis)
    {
      packet.at[axis][lane] = corner[axis] + static_cast<float>(offset[axis]);
    }
  }
  packet.distances = Lanes::Map(distances.data());
  packet.squares = packet.distances.square();
  this->Search(0, this->runs, packet);
  for (int lane = 0; lane < PacketVoxels; ++lane)
  {
    // Eigen's square root is approximate.
    distances[lane] = std::min(distances[lane], std::sqrt(packet.squares[lane]));
  }
}

}
