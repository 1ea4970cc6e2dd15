#include "Cortex/Core/MapVolumeToCortex.h"

#include "Common/Core/Blocks.h"
#include "Common/Core/Errors.h"
#include "Common/Core/Grid/Trilinear.h"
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

/// The commonest but for 0, and of equal ones the outermost.
double CommonestOf(std::span<const double> labels)
{
  const auto votes = [&](double label)
  { return label == 0 ? 0 : std::ranges::count(labels, label); };
  return *std::ranges::max_element(labels.rbegin(), labels.rend(), {}, votes);
}

/// Sets `isInside` if a sample lies in the volume.
double MeanAlong(
  const FloatVolume& volume, bool areLabels, const Point& from, const Point& to, bool& isInside)
{
  const Vector start = volume.grid.IndexOf({ from[0], from[1], from[2] });
  const Vector line = volume.grid.IndexOf({ to[0], to[1], to[2] }) - start;
  const double wanted = std::ceil(SamplesInVoxel * Length(line));
  const int count =
    wanted > 0 ? static_cast<int>(std::clamp(wanted, FewestSamples, MostSamples)) : 1;
  double sum = 0;
  int found = 0;
  std::vector<double> labels;
  for (int sample = 0; sample < count; ++sample)
  {
    const Vector index = start + line * ((sample + 0.5) / count);
    if (!IsWithin(volume.grid.size, index))
    {
      continue;
    }
    isInside = true;
    if (const double value = areLabels ? volume.values[Corners(volume.grid.size, index).Nearest()]
                                       : SampleAt(volume, index);
        !std::isnan(value))
    {
      labels.insert(labels.end(), areLabels ? 1 : 0, value);
      sum += value;
      ++found;
    }
  }
  return found == 0 ? NotANumber : areLabels ? CommonestOf(labels) : sum / found;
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

std::vector<float> RibbonMeans(const FloatVolume& volume, bool areLabels,
  std::span<const Point> white, std::span<const Point> pial, const Monitor& monitor)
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
        means[point] =
          static_cast<float>(MeanAlong(volume, areLabels, white[point], pial[point], isInside));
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
