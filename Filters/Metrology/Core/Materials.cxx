#include "Metrology/Core/Materials.h"

#include "Common/Core/Math/Sampling.h"
#include "Common/Core/MonitorPart.h"
#include "Common/Core/Parallel.h"
#include "Metrology/Core/HistogramPeaks.h"
#include "Metrology/Core/Plateaus.h"
#include "Metrology/Core/Smoothing.h"

#include <numeric>

namespace tomotract::metrology
{
namespace
{

/// What is so much brighter than a material is another, even if it is too thin to make a peak.
constexpr double ForeignRatio = 2.5;
constexpr double FewestVoxels = 30;
constexpr float Band = 0.15F;
constexpr int StepReach = 7;

/// A material, over an air. Both are shares.
struct Proposal
{
  float air = 0;
  float gray = 0;
  /// It is no peak of the histogram, since more voxels of its gray lie on the edges of another.
  bool isHidden = false;
};

struct Backing
{
  void Add(const Backing& other, double weight)
  {
    this->voxels += weight * other.voxels;
    this->flat += weight * other.flat;
    this->steps += weight * other.steps;
  }

  /// The values of an edge that runs along the grid make peaks too, but lie on a slope.
  bool HasPlateau() const { return this->flat >= std::max(FewestVoxels, 0.15 * this->voxels); }

  /// The haze that hardening leaves in a hollow is flat too, but ends sharply only along the scan's
  /// axis.
  bool HasOwnSurface() const
  {
    Vector counts = this->steps;
    std::ranges::sort(counts);
    return counts[1] > FewestVoxels + 0.25 * std::pow(this->voxels, 2.0 / 3);
  }

  double voxels = 0;
  double flat = 0;
  /// Lines along each axis that go from plain air straight onto it.
  Vector steps{};
};

bool IsFlatAt(const float* voxel, const Index& strides, float height)
{
  const auto slope = [&](int axis) { return (voxel[strides[axis]] - voxel[-strides[axis]]) / 2; };
  return Length(Point{ slope(0), slope(1), slope(2) }) < 0.1F * height;
}

/// `smooth` has just passed half of the height, coming from the voxel before.
bool IsStepAt(const float* smooth, const float* raw, std::int64_t stride, const Index& strides,
  Proposal proposal)
{
  const float height = proposal.gray - proposal.air;
  const auto at = [&](std::int64_t place)
  { return (smooth[place * stride] - proposal.air) / height; };
  const std::int64_t top = std::ranges::max(std::array{ 1, 2, 3, 4 }, {}, at);
  // The padding around a field of view has one value, and ends without any blur.
  const bool isPadding = raw[-stride] == raw[-4 * stride] && raw[stride] != raw[2 * stride];
  return !isPadding && std::abs(at(-7)) < 0.25F && std::abs(at(-5)) < 0.25F && at(-3) < 0.3F &&
    std::abs(at(top) - 1) < 0.3F && at(6) < 1.5F &&
    IsFlatAt(smooth + top * stride, strides, height);
}

Backing BackingIn(const Patch& smooth, const Patch& raw, const VoxelRange& block, Proposal proposal)
{
  const Index strides = smooth.Strides();
  const float height = proposal.gray - proposal.air;
  const float half = proposal.air + height / 2;
  Backing backing;
  ForVoxelsIn(block,
    [&](const Index& voxel)
    {
      const float* value = &smooth.Values()[smooth.PlaceOf(voxel)];
      if (*value < half || *value > proposal.gray + Band * height)
      {
        return;
      }
      if (*value > proposal.gray - Band * height)
      {
        ++backing.voxels;
        backing.flat += IsFlatAt(value, strides, height) ? 1 : 0;
      }
      for (int side = 0; side < 6; ++side)
      {
        const std::int64_t stride = strides[side / 2] * (side % 2 == 0 ? 1 : -1);
        backing.steps[side / 2] += value[-stride] < half &&
            IsStepAt(value, &raw.Values()[raw.PlaceOf(voxel)], stride, strides, proposal)
          ? 1
          : 0;
      }
    });
  return backing;
}

std::vector<Backing> BackingOf(const Volume& volume, const ScanLevels& levels,
  std::span<const Proposal> proposals, const Monitor& monitor)
{
  constexpr std::size_t MostBlocks = 256;
  const std::vector<VoxelRange> blocks = BlocksOf(volume.Grid().size);
  std::vector<std::vector<Backing>> ofBlocks(std::min(blocks.size(), MostBlocks));
  const Smoothing smoothing(0.7F);
  const auto examine = [&](std::size_t at)
  {
    const VoxelRange& block = blocks[SampledIndex(at, ofBlocks.size(), blocks.size())];
    const Patch raw(volume, levels, Grown(block, StepReach + smoothing.Margin()));
    Patch smooth = raw;
    smoothing.Apply(smooth);
    for (const Proposal& proposal : proposals)
    {
      ofBlocks[at].push_back(BackingIn(smooth, raw, block, proposal));
    }
  };
  ForEachJob(ofBlocks.size(), examine, monitor);
  std::vector<Backing> backings(proposals.size());
  for (const std::vector<Backing>& ofBlock : ofBlocks)
  {
    for (std::size_t at = 0; at < backings.size(); ++at)
    {
      backings[at].Add(
        ofBlock[at], static_cast<double>(blocks.size()) / static_cast<double>(ofBlocks.size()));
    }
  }
  return backings;
}

/// If a light material fills most of the scan, it has been taken for the air, whose peak lies
/// lower. But the voids of a part that lies in water are too few to count.
double LowestAir(const HistogramPeaks& peaks, const ScanLevels& levels)
{
  const double all = peaks.CountAbove(-ValueRange::Far);
  const double lowest = peaks.ValueBelow(all - 0.05 * (all - peaks.CountAbove(levels.threshold)));
  const double gap = levels.air - lowest;
  const bool standsApart = gap > 5 * levels.noise &&
    peaks.CountWithin(lowest - gap / 6, lowest + gap / 6) >
      2 * peaks.CountWithin(lowest + gap / 3, levels.air - gap / 3);
  return standsApart ? peaks.ValueBelow((all + peaks.CountAbove(lowest + gap / 4)) / 2)
                     : levels.air;
}

/// Those that the voxels bear out.
std::vector<Proposal> Backed(const Volume& volume, const ScanLevels& levels,
  std::span<const Proposal> proposals, const Monitor& monitor)
{
  const float threshold = levels.Share(levels.threshold);
  std::vector<Backing> backings = BackingOf(volume, levels, proposals, monitor);
  std::vector<Proposal> found;
  for (std::size_t at = 0; at < proposals.size(); ++at)
  {
    if (proposals[at].isHidden)
    {
      backings[at].voxels = std::min(backings[at].voxels, 4 * backings[at].flat);
    }
    const bool isSure = !found.empty() ||
      (proposals[at].gray > threshold && !proposals[at].isHidden) || backings[at].HasOwnSurface();
    found.insert(found.end(), isSure && backings[at].HasPlateau() ? 1 : 0, proposals[at]);
  }
  return found;
}

/// The lightest comes first. It may be empty for a scan of one material.
std::vector<Proposal> MaterialsIn(const Volume& volume, const HistogramPeaks& peaks,
  const ScanLevels& levels, double top, bool looksBelow, const Monitor& monitor)
{
  const double air = looksBelow ? LowestAir(peaks, levels) : levels.air;
  const double faintest =
    std::max(std::min(2.5 * levels.texture, 12 * levels.noise), 0.005 * (levels.material - air));
  std::vector<Proposal> found;
  for (const double peak : peaks.Find(air,
         std::min(0.6 * (levels.threshold - air), looksBelow ? faintest : ValueRange::Far), top))
  {
    found.insert(found.end(), looksBelow || peak > levels.threshold ? 1 : 0,
      { levels.Share(air), levels.Share(peak) });
  }
  if (found.size() > 1 || (found.size() == 1 && found[0].gray < levels.Share(levels.threshold)))
  {
    found = Backed(volume, levels, found, PartOf(monitor, 0, 0.4));
  }
  // Cupping may darken the inside of a material this much.
  constexpr float Darkest = 0.65F;
  const float brightest = Darkest * (found.empty() ? 1 : std::min(found[0].gray, 1.0F));
  if (const std::optional<float> gray = looksBelow && air == levels.air
      ? FindPlateau(
          volume, levels, levels.Share(air + faintest), brightest, PartOf(monitor, 0.4, 0.6))
      : std::nullopt)
  {
    found.insert(found.begin(), { 0, *gray, true });
    found = Backed(volume, levels, found, PartOf(monitor, 0.6, 1));
  }
  return found;
}

}

void FindMaterials(const Volume& volume, const ValueSummary& summary, bool looksBelow,
  ScanLevels& levels, const Monitor& monitor)
{
  const HistogramPeaks peaks(summary.histogram);
  const std::vector<Proposal> found =
    MaterialsIn(volume, peaks, levels, summary.range.high, looksBelow, monitor);
  const float threshold = levels.Share(levels.threshold);
  levels.materials = { levels.material };
  if (found.size() > 1 || (found.size() == 1 && found[0].gray < threshold))
  {
    levels.materials.resize(found.size());
    std::ranges::transform(
      found, levels.materials.begin(), [&](Proposal one) { return levels.ValueOf(one.gray); });
    levels.materials.insert(
      levels.materials.end(), found.back().gray < threshold ? 1 : 0, levels.material);
    levels.air = levels.ValueOf(found[0].gray < threshold ? found[0].air : 0);
    levels.material = levels.materials[0];
    levels.threshold = looksBelow ? levels.ValueOf(0.5) : levels.threshold;
  }
  const double foreign =
    peaks.CountAbove(levels.ValueOf(ForeignRatio * levels.Share(levels.materials.back())));
  if (foreign >= FewestVoxels)
  {
    levels.materials.push_back(peaks.ValueBelow(foreign / 2));
  }
}

}
