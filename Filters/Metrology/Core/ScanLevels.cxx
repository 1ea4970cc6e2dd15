#include "Metrology/Core/ScanLevels.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/NumberText.h"
#include "Common/Core/Math/Quantile.h"
#include "Metrology/Core/Patch.h"
#include "Octree/Core/MaterialLevels.h"

namespace tomotract::metrology
{
namespace
{

/// Splitting noise alone gives classes 1.35 standard deviations apart.
constexpr double LeastContrast = 2.2;
constexpr double DeviationsPerQuartile = 1.4826;

/// From second differences, in boxes all over the volume. Padding has none, and is left out.
double MeasureNoise(const Volume& volume, const ScanLevels& levels)
{
  constexpr std::int64_t Boxes = 4;
  constexpr std::int64_t Side = 12;
  const Index& size = volume.Grid().size;
  std::vector<float> ofBoxes;
  for (std::int64_t box = 0; box < Boxes * Boxes * Boxes; ++box)
  {
    VoxelRange voxels;
    for (std::int64_t axis = 0, rest = box; axis < 3; ++axis, rest /= Boxes)
    {
      const std::int64_t room = std::max<std::int64_t>(size[axis] - Side, 0);
      voxels.first[axis] = room * (2 * (rest % Boxes) + 1) / (2 * Boxes);
      voxels.end[axis] = std::min(voxels.first[axis] + Side, size[axis]);
    }
    const Patch patch(volume, levels, voxels);
    const std::span<const float> values = patch.Values();
    std::vector<float> bends{ 0 };
    for (std::size_t index = 2; index < values.size(); ++index)
    {
      if (index % voxels.Size(0) >= 2)
      {
        bends.push_back(std::abs(values[index] - 2 * values[index - 1] + values[index - 2]));
      }
    }
    ofBoxes.push_back(Median(bends));
  }
  // A scan without noise has edges in a few boxes only.
  if (std::count(ofBoxes.begin(), ofBoxes.end(), 0.0F) < std::ssize(ofBoxes) * 5 / 8)
  {
    std::erase(ofBoxes, 0.0F);
  }
  return Median(ofBoxes) * DeviationsPerQuartile / std::sqrt(6.0) * (levels.material - levels.air);
}

}

ScanLevels FindScanLevels(const Volume& volume, double threshold, const Monitor& monitor)
{
  const ValueSummary summary = volume.Summarize(monitor);
  const ValueRange& range = summary.range;
  if (!(range.low < range.high))
  {
    throw Error(volume.Name() + " has no contrast: " +
      (range.IsEmpty() ? "no value is finite." : "every value is " + NumberText(range.low) + "."));
  }
  const bool isAutomatic = std::isnan(threshold);
  ScanLevels levels;
  if (isAutomatic)
  {
    const octree::MaterialLevels found = octree::FindMaterialLevels(summary.histogram, range);
    levels = { found.air, found.threshold, found.material };
  }
  else if (threshold > range.low && threshold <= range.high)
  {
    const octree::MaterialLevels found = octree::LevelsAround(summary.histogram, threshold);
    levels = { found.air, threshold, found.material };
  }
  else
  {
    throw Error(volume.Name() + " has values from " + NumberText(range.low) + " to " +
      NumberText(range.high) + ", so the threshold " + NumberText(threshold) + " divides nothing.");
  }
  if (!(levels.air < levels.material))
  {
    levels.air = range.low;
    levels.material = range.high;
  }
  levels.hasNonFinite = range.hasNonFinite;
  levels.noise = MeasureNoise(volume, levels);
  if (isAutomatic && levels.material - levels.air < LeastContrast * levels.noise)
  {
    throw Error(volume.Name() + " has no contrast beyond its noise, which is about " +
      NumberText(levels.noise) + ". If it shows a part, smooth it or set a threshold.");
  }
  return levels;
}

}
