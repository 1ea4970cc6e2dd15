#include "Metrology/Core/ScanLevels.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/NumberText.h"
#include "Common/Core/Math/Quantile.h"
#include "Common/Core/MonitorPart.h"
#include "Metrology/Core/HistogramPeaks.h"
#include "Metrology/Core/Materials.h"
#include "Metrology/Core/Patch.h"
#include "Octree/Core/FillValues.h"
#include "Octree/Core/MaterialLevels.h"

namespace tomotract::metrology
{
namespace
{

/// Splitting noise alone gives classes 1.35 standard deviations apart.
constexpr double LeastContrast = 2.2;
constexpr double DeviationsPerQuartile = 1.4826;

/// From second differences, in boxes all over the volume. Padding has none, and is left out.
/// `share` of the boxes have less.
double MeasureNoise(const Volume& volume, const ScanLevels& levels, std::size_t lag, double share)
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
    for (std::size_t index = 2 * lag; index < values.size(); ++index)
    {
      if (index % voxels.Size(0) >= 2 * lag)
      {
        bends.push_back(
          std::abs(values[index] - 2 * values[index - lag] + values[index - 2 * lag]));
      }
    }
    ofBoxes.push_back(Median(bends));
  }
  // A scan without noise has edges in a few boxes only.
  if (std::count(ofBoxes.begin(), ofBoxes.end(), 0.0F) < std::ssize(ofBoxes) * 5 / 8)
  {
    std::erase(ofBoxes, 0.0F);
  }
  return Quantile(ofBoxes, share) * DeviationsPerQuartile / std::sqrt(6.0) *
    (levels.material - levels.air);
}

}

ScanLevels FindScanLevels(const Volume& volume, double threshold, const Monitor& monitor)
{
  ValueSummary all = volume.Summarize(PartOf(monitor, 0, 0.7));
  const std::optional<FieldOfView> field = FindFieldOfView(volume, all);
  const octree::UsualValues summary =
    octree::WithoutFillValues(volume, std::move(all), PartOf(monitor, 0.7, 0.8));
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
  levels.valid = summary.valid;
  levels.field = field;
  levels.noise = MeasureNoise(volume, levels, 1, 0.5);
  levels.texture = std::max(levels.noise, MeasureNoise(volume, levels, 3, 0.25));
  FindMaterials(volume, summary, isAutomatic, levels, PartOf(monitor, 0.8, 1));
  const HistogramPeaks counts(summary.histogram);
  const auto spreadOf = [&](double inner, double outer)
  {
    // A normal distribution has its 70th and 90th percentiles so far apart.
    constexpr double Deviations = 0.757;
    const auto at = [&](double share) {
      return counts.ValueBelow(
        std::lerp(counts.CountAbove(inner), counts.CountAbove(outer), share));
    };
    return std::abs(at(0.9) - at(0.7)) / Deviations;
  };
  levels.spreads = { spreadOf(levels.threshold, levels.ValueOf(-0.6)),
    spreadOf(levels.threshold, levels.ValueOf(1.6)) };
  if (isAutomatic && levels.material - levels.air < LeastContrast * levels.noise)
  {
    throw Error(volume.Name() + " has no contrast beyond its noise, which is about " +
      NumberText(levels.noise) + ". If it shows a part, smooth it or set a threshold.");
  }
  return levels;
}

}
