#include "Fibers/Core/Measures/TubeDistanceField.h"

#include "Common/Core/MonitorPart.h"
#include "Common/Core/Parallel.h"
#include "Fibers/Core/Measures/FiberDensity.h"
#include "Fibers/Core/Measures/SegmentTree.h"

#include <algorithm>
#include <cmath>

namespace tomotract
{
namespace
{

/// Their tree takes up to 100 bytes for each.
constexpr std::size_t PointsAtATime = std::size_t{ 1 } << 23;
/// Longer segments are cut up, since the box of a slanted one is mostly empty.
constexpr double MaxSegmentVoxels = 16;
/// Beyond any grid, and with a square that a float holds.
constexpr double FarVoxels = 1e15;

double LongestSide(const Vector& low, const Vector& high)
{
  return std::max({ high[0] - low[0], high[1] - low[1], high[2] - low[2] });
}

double SpacingForTubes(const Vector& low, const Vector& high, double radius)
{
  constexpr double LeastVoxelsAcross = 64;
  constexpr double MostVoxels = 256 * 256 * 256;
  const auto voxelsAt = [&](double spacing)
  {
    const auto along = [&](int axis) { return (high[axis] - low[axis]) / spacing + 3; };
    return along(0) * along(1) * along(2);
  };
  const double side = LongestSide(low, high);
  double spacing = std::clamp(radius / 2, side / MostVoxels, side / LeastVoxelsAcross);
  while (std::isnormal(spacing) && voxelsAt(spacing) > MostVoxels)
  {
    spacing *= 1.02;
  }
  return spacing;
}

/// Lowers the packets in one row of them.
void LowerRow(const SegmentTree& tree, const Index& size, std::int64_t j, std::int64_t k,
  std::span<float> values)
{
  constexpr std::array<int, 3> Packet = SegmentTree::PacketSize;
  for (std::int64_t i = 0; i < size[0]; i += Packet[0])
  {
    const auto forVoxels = [&](auto visit)
    {
      for (int lane = 0; lane < SegmentTree::PacketVoxels; ++lane)
      {
        const std::int64_t x = i + lane % Packet[0];
        const std::int64_t y = j + lane / Packet[0] % Packet[1];
        const std::int64_t z = k + lane / (Packet[0] * Packet[1]);
        if (x < size[0] && y < size[1] && z < size[2])
        {
          visit(lane, values[x + size[0] * (y + size[1] * z)]);
        }
      }
    };
    SegmentTree::Distances distances{};
    forVoxels([&](int lane, float value) { distances[lane] = value; });
    tree.Lower({ static_cast<float>(i), static_cast<float>(j), static_cast<float>(k) }, distances);
    forVoxels([&](int lane, float& value) { value = distances[lane]; });
  }
}

float ReachInVoxels(const TubeDistances::Tubes& tubes, double spacing)
{
  return static_cast<float>(
    tubes.band > 0 ? std::min((tubes.radius + tubes.band) / spacing, FarVoxels) : FarVoxels);
}

}

double AutomaticTubeRadius(const Vector& low, const Vector& high)
{
  const double side = LongestSide(low, high);
  return side > 0 ? side / 100 : 1;
}

VoxelLocator GridAroundTubes(const Vector& low, const Vector& high, double radius, double spacing)
{
  const Vector below{ low[0] - radius, low[1] - radius, low[2] - radius };
  const Vector above{ high[0] + radius, high[1] + radius, high[2] + radius };
  return GridAround(below, above, spacing == 0 ? SpacingForTubes(below, above, radius) : spacing);
}

TubeDistances::TubeDistances(const VoxelLocator& voxelGrid, std::span<float> voxelValues,
  const Tubes& settings, Monitor progress)
  : grid(voxelGrid)
  , values(voxelValues)
  , tubes(settings)
  , monitor(std::move(progress))
{
  std::ranges::fill(this->values, ReachInVoxels(this->tubes, voxelGrid.IndexToWorld().Spacing(0)));
}

void TubeDistances::Add(std::span<const Point> fiber, const Origin& origin)
{
  if (fiber.empty())
  {
    return;
  }
  const auto indexOf = [&](const Point& point)
  {
    return this->grid.ToIndex({ origin[0] + point[0], origin[1] + point[1], origin[2] + point[2] });
  };
  // Fibers that have left the grid since it was laid out may have any length.
  const auto mostParts = static_cast<double>(std::ranges::max(this->grid.Dimensions()));
  Vector from = indexOf(fiber.front());
  this->waiting.points.push_back(As<float>(from));
  for (const Point& point : fiber.subspan(fiber.size() > 1 ? 1 : 0))
  {
    const Vector to = indexOf(point);
    const double reach =
      std::max({ std::abs(to[0] - from[0]), std::abs(to[1] - from[1]), std::abs(to[2] - from[2]) });
    const auto parts = static_cast<int>(std::min(reach / MaxSegmentVoxels + 1, mostParts));
    for (int part = 1; part < parts; ++part)
    {
      const double share = static_cast<double>(part) / parts;
      this->waiting.points.push_back(As<float>(Vector{ std::lerp(from[0], to[0], share),
        std::lerp(from[1], to[1], share), std::lerp(from[2], to[2], share) }));
    }
    this->waiting.points.push_back(As<float>(to));
    from = to;
  }
  this->waiting.EndFiber();
  this->pointsAdded += fiber.size();
  if (this->waiting.points.size() >= PointsAtATime)
  {
    this->Flush();
  }
}

void TubeDistances::Flush()
{
  if (this->waiting.FiberCount() == 0)
  {
    return;
  }
  const SegmentTree tree(std::exchange(this->waiting, {}));
  const double share = static_cast<double>(this->pointsAdded) /
    static_cast<double>(std::max(this->tubes.pointCount, this->pointsAdded));
  const Index& size = this->grid.Dimensions();
  constexpr std::array<int, 3> Packet = SegmentTree::PacketSize;
  const std::int64_t rows = (size[1] + Packet[1] - 1) / Packet[1];
  const std::int64_t layers = (size[2] + Packet[2] - 1) / Packet[2];
  ForEachJob(
    rows * layers,
    [&](std::int64_t row)
    { LowerRow(tree, size, row % rows * Packet[1], row / rows * Packet[2], this->values); },
    PartOf(this->monitor, std::exchange(this->shareDone, share), share));
}

void TubeDistances::Finish()
{
  this->Flush();
  const double spacing = this->grid.IndexToWorld().Spacing(0);
  const float reach = ReachInVoxels(this->tubes, spacing);
  const float beyond =
    this->tubes.band > 0 ? static_cast<float>(this->tubes.band) : std::numeric_limits<float>::max();
  for (float& value : this->values)
  {
    value = value < reach
      ? std::min(static_cast<float>(value * spacing - this->tubes.radius), beyond)
      : beyond;
  }
}

}
