#include "Cortex/Core/MapVolumeToCortex.h"

#include "Common/Core/Blocks.h"
#include "Common/Core/Errors.h"
#include "Common/Core/Io/NumberText.h"

#include <algorithm>
#include <atomic>
#include <limits>

namespace tomotract::cortex
{
namespace
{

constexpr double NotANumber = std::numeric_limits<double>::quiet_NaN();
constexpr double SamplesInVoxel = 4;
constexpr double FewestSamples = 8;
constexpr double MostSamples = 4096;
constexpr std::size_t PointsInJob = 2048;

bool IsInside(const VoxelGrid& grid, const Vector& index)
{
  const auto along = [&](int axis)
  { return index[axis] >= -0.5 && index[axis] <= static_cast<double>(grid.size[axis]) - 0.5; };
  return along(0) && along(1) && along(2);
}

/// NaN in a voxel of NaN. Beside one, the other corners share its weight, so a mask's rim keeps its
/// values.
double Sample(const FloatVolume& volume, const Vector& index)
{
  const Index& size = volume.grid.size;
  const auto valueAt = [&](const Index& voxel)
  { return volume.values[voxel[0] + size[0] * (voxel[1] + size[1] * voxel[2])]; };
  Index low;
  Index nearest;
  Vector shares;
  for (int axis = 0; axis < 3; ++axis)
  {
    const double place = std::clamp(index[axis], 0.0, static_cast<double>(size[axis] - 1));
    low[axis] = static_cast<std::int64_t>(place);
    shares[axis] = place - static_cast<double>(low[axis]);
    nearest[axis] = low[axis] + (shares[axis] < 0.5 ? 0 : 1);
  }
  if (std::isnan(valueAt(nearest)))
  {
    return NotANumber;
  }
  double sum = 0;
  double weights = 0;
  for (int corner = 0; corner < 8; ++corner)
  {
    Index voxel = low;
    double weight = 1;
    for (int axis = 0; axis < 3; ++axis)
    {
      const int step = corner >> axis & 1;
      voxel[axis] += step;
      weight *= step == 1 ? shares[axis] : 1 - shares[axis];
    }
    // A corner past the last voxel has no weight.
    if (weight > 0 && !std::isnan(valueAt(voxel)))
    {
      sum += weight * valueAt(voxel);
      weights += weight;
    }
  }
  return sum / weights;
}

/// Sets `isInside` if a sample lies in the volume.
double MeanAlong(const FloatVolume& volume, const Point& from, const Point& to, bool& isInside)
{
  const Vector start = volume.grid.IndexOf({ from[0], from[1], from[2] });
  const Vector line = volume.grid.IndexOf({ to[0], to[1], to[2] }) - start;
  const double wanted = std::ceil(SamplesInVoxel * Length(line));
  const int count =
    wanted > 0 ? static_cast<int>(std::clamp(wanted, FewestSamples, MostSamples)) : 1;
  double sum = 0;
  int found = 0;
  for (int sample = 0; sample < count; ++sample)
  {
    const Vector index = start + line * ((sample + 0.5) / count);
    if (!IsInside(volume.grid, index))
    {
      continue;
    }
    isInside = true;
    if (const double value = Sample(volume, index); !std::isnan(value))
    {
      sum += value;
      ++found;
    }
  }
  return found > 0 ? sum / found : NotANumber;
}

std::string Describe(const PreciseBox& bounds)
{
  std::string text;
  for (int axis = 0; axis < 3; ++axis)
  {
    text += std::string(axis > 0 ? ", " : "") + "xyz"[axis] + " " + NumberText(bounds.low[axis]) +
      " to " + NumberText(bounds.high[axis]);
  }
  return text;
}

}

std::vector<float> RibbonMeans(const FloatVolume& volume, std::span<const Point> white,
  std::span<const Point> pial, const Monitor& monitor)
{
  std::vector<float> means(white.size());
  std::atomic<bool> overlaps = means.empty();
  ForBlocks(
    means.size(), PointsInJob,
    [&](std::size_t first, std::size_t end)
    {
      bool isInside = false;
      for (std::size_t point = first; point < end; ++point)
      {
        means[point] = static_cast<float>(MeanAlong(volume, white[point], pial[point], isInside));
      }
      if (isInside)
      {
        overlaps = true;
      }
    },
    monitor);
  if (!overlaps)
  {
    PreciseBox cortex;
    for (std::size_t point = 0; point < white.size(); ++point)
    {
      cortex.Add(As<double>(white[point]));
      cortex.Add(As<double>(pial[point]));
    }
    throw Error("The volume does not overlap the cortex. The volume spans " +
      Describe(volume.grid.Bounds()) + ". The cortex spans " + Describe(cortex) +
      ". Both must be in the same space and unit.");
  }
  return means;
}

}
