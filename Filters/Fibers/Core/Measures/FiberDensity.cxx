#include "Fibers/Core/Measures/FiberDensity.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/NumberText.h"
#include "Fibers/Core/Measures/FiberRuns.h"

#include <algorithm>
#include <atomic>

namespace tomotract
{
namespace
{

/// 1, 2 or 5 times a power of ten: 1 mm for a human brain.
double AutomaticSpacing(const Vector& low, const Vector& high)
{
  const double wanted = std::max({ high[0] - low[0], high[1] - low[1], high[2] - low[2] }) / 200;
  if (!(wanted > 0))
  {
    return 1;
  }
  const double power = std::pow(10.0, std::floor(std::log10(wanted)));
  for (const double factor : { 1, 2, 5 })
  {
    if (wanted < 1.4 * factor * power)
    {
      return factor * power;
    }
  }
  return 10 * power;
}

/// Replaces `voxels` with those that the fiber crosses, each once.
void FindVoxels(
  std::span<const Point> points, const VoxelLocator& grid, std::vector<std::int64_t>& voxels)
{
  voxels.clear();
  if (points.empty())
  {
    return;
  }
  Vector from = grid.WorldToIndex()(points.front());
  for (const Point& point : points.subspan(points.size() > 1 ? 1 : 0))
  {
    const Vector to = grid.WorldToIndex()(point);
    grid.Traverse(from, to,
      [&voxels](std::int64_t voxel, double, double)
      {
        if (voxels.empty() || voxels.back() != voxel)
        {
          voxels.push_back(voxel);
        }
      });
    from = to;
  }
  std::sort(voxels.begin(), voxels.end());
  voxels.erase(std::unique(voxels.begin(), voxels.end()), voxels.end());
}

/// The threads share one image: a copy for each would multiply the memory.
template <typename Sum, typename WeightOf>
void Accumulate(const FiberSet& fibers, WeightOf weightOf, const VoxelLocator& worldGrid,
  std::span<Sum> sums, const Monitor& monitor)
{
  const VoxelLocator grid = worldGrid.RelativeTo(fibers.Store().WorldOrigin());
  ForFiberRuns(fibers.FiberCount(), monitor,
    [&](std::uint64_t first, std::uint64_t end)
    {
      std::vector<Point> points;
      std::vector<std::int64_t> voxels;
      for (std::uint64_t fiber = first; fiber < end; ++fiber)
      {
        fibers.Fiber(fiber).Decode(points);
        FindVoxels(points, grid, voxels);
        const Sum weight = weightOf(fiber);
        for (const std::int64_t voxel : voxels)
        {
          std::atomic_ref<Sum>(sums[voxel]).fetch_add(weight, std::memory_order_relaxed);
        }
      }
    });
}

}

VoxelLocator GridAround(const Vector& low, const Vector& high, double spacing)
{
  if (!std::isfinite(spacing) || spacing < 0)
  {
    throw Error("The spacing is " + NumberText(spacing) +
      ". It must be a positive length, or 0 for automatic.");
  }
  if (spacing == 0)
  {
    spacing = AutomaticSpacing(low, high);
  }
  Affine indexToWorld;
  Vector size;
  for (int axis = 0; axis < 3; ++axis)
  {
    const double first = std::floor(low[axis] / spacing + 0.5) - 1;
    size[axis] = std::floor(high[axis] / spacing + 0.5) + 2 - first;
    indexToWorld.rows[axis][axis] = spacing;
    indexToWorld.rows[axis][3] = first * spacing;
  }
  constexpr double MaxSide = 1 << 30;
  constexpr double MaxVoxels = 1e18;
  if (!(size[0] * size[1] * size[2] < MaxVoxels) ||
    *std::max_element(size.begin(), size.end()) > MaxSide)
  {
    throw Error("An image of " + NumberText(size[0]) + " x " + NumberText(size[1]) + " x " +
      NumberText(size[2]) + " voxels is too large. Choose a larger spacing.");
  }
  return { indexToWorld,
    { static_cast<std::int64_t>(size[0]), static_cast<std::int64_t>(size[1]),
      static_cast<std::int64_t>(size[2]) } };
}

void CountFibersInVoxels(const FiberSet& fibers, const VoxelLocator& grid,
  std::span<std::uint32_t> counts, const Monitor& monitor)
{
  Accumulate(
    fibers, [](std::uint64_t) { return 1U; }, grid, counts, monitor);
}

void WeighFibersInVoxels(const FiberSet& fibers, std::span<const double> weights,
  const VoxelLocator& grid, std::span<double> sums, const Monitor& monitor)
{
  const auto unusable = std::count_if(
    weights.begin(), weights.end(), [](double weight) { return !std::isfinite(weight); });
  if (unusable > 0)
  {
    monitor.Warn("Left out " + std::to_string(unusable) + " fibers whose weight is not finite.");
  }
  Accumulate(
    fibers,
    [weights](std::uint64_t fiber) { return std::isfinite(weights[fiber]) ? weights[fiber] : 0; },
    grid, sums, monitor);
}

}
