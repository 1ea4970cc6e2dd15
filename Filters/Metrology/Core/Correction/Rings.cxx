#include "Metrology/Core/Correction/Rings.h"

#include "Common/Core/Io/NumberText.h"
#include "Common/Core/Math/Quantile.h"
#include "Common/Core/MonitorPart.h"
#include "Common/Core/Parallel.h"
#include "Metrology/Core/Correction/FlatSlice.h"
#include "Metrology/Core/Correction/RingPattern.h"

namespace tomotract::metrology
{
namespace
{

constexpr float RingsPerVoxel = 2;
/// In standard deviations. What stands out more among the rings is a feature of the part.
constexpr float StrongestRing = 4.5F;
/// Around such a feature, in voxels, nothing is taken for a ring.
constexpr std::ptrdiff_t RadialMargin = 4;
constexpr std::ptrdiff_t AxialMargin = 2;

/// Its whole part, and that which changes sign from one side to the other.
struct Ring
{
  float whole = 0;
  float half = 0;
};

/// For the least squares of the details on one circle.
struct RingSums
{
  void Add(const RingSums& other, float weight)
  {
    this->count += weight * other.count;
    this->sides += weight * other.sides;
    this->squaredSides += weight * other.squaredSides;
    this->details += weight * other.details;
    this->sidedDetails += weight * other.sidedDetails;
  }

  RingSums Less(Ring ring) const
  {
    return { this->count, this->sides, this->squaredSides,
      this->details - ring.whole * this->count - ring.half * this->sides,
      this->sidedDetails - ring.whole * this->sides - ring.half * this->squaredSides };
  }

  /// `strength` has the standard deviations to expect, in those of the noise.
  Ring Solve(Ring strength) const
  {
    const float a = this->count + 1 / (strength.whole * strength.whole + 1e-6F);
    const float c = this->squaredSides + 1 / (strength.half * strength.half + 1e-6F);
    const float determinant = a * c - this->sides * this->sides;
    return { (c * this->details - this->sides * this->sidedDetails) / determinant,
      (a * this->sidedDetails - this->sides * this->details) / determinant };
  }

  float count = 0;
  float sides = 0;
  float squaredSides = 0;
  float details = 0;
  float sidedDetails = 0;
};

class RingFreeVolume : public CorrectedVolume
{
public:
  RingFreeVolume(const Volume& volume, const ScanLevels& itsLevels, const RingPattern& found)
    : CorrectedVolume(volume, itsLevels)
    , pattern(found)
    , slices(volume.Grid().size[found.axis])
  {
    const auto farthest = [&](int side)
    {
      const auto length = static_cast<float>(volume.Grid().size[AxesAcross(found.axis)[side]]);
      return std::max(std::abs(found.center[side]), std::abs(length - found.center[side]));
    };
    this->perSlice = std::lround(RingsPerVoxel * std::hypot(farthest(0), farthest(1))) + 3;
    this->rings.resize(this->slices * this->perSlice);
  }

  /// Adds the rings that still show.
  void Improve(const Monitor& monitor)
  {
    std::vector<RingSums> sums = this->SumUp(monitor);
    this->SpareFeatures(sums);
    // What all slices share also holds for one in which an edge hides that ring.
    std::vector<Ring> shared(this->perSlice);
    std::vector<float> rests{ 0 };
    for (std::ptrdiff_t ring = 0; ring < this->perSlice; ++ring)
    {
      RingSums all;
      for (std::ptrdiff_t slice = 0; slice < this->slices; ++slice)
      {
        all.Add(sums[slice * this->perSlice + ring], 1);
      }
      shared[ring] = all.Solve(this->StrengthOf(ring, 1));
      for (std::ptrdiff_t slice = 0; slice < this->slices; ++slice)
      {
        RingSums& own = sums[slice * this->perSlice + ring];
        own = own.Less(shared[ring]);
        if (own.count > 16 && slice % (this->slices / 64 + 1) == 0)
        {
          rests.push_back(
            std::abs(own.details / own.count) / (this->pattern.whole * FadingOf(ring)));
        }
      }
    }
    const float ownShare = std::min(1.4826F * Median(rests), 1.0F);
    for (std::ptrdiff_t at = 0; at < std::ssize(sums); ++at)
    {
      const std::ptrdiff_t ring = at % this->perSlice;
      const Ring own = sums[at].Solve(this->StrengthOf(ring, ownShare));
      this->rings[at].whole += shared[ring].whole + own.whole;
      this->rings[at].half += shared[ring].half + own.half;
    }
  }

private:
  struct OnRings
  {
    std::ptrdiff_t inner;
    /// That of the next ring.
    float share;
    float side;
  };

  static float FadingOf(std::ptrdiff_t ring)
  {
    return RingPattern::FadingAt(static_cast<float>(ring) / RingsPerVoxel);
  }

  Ring StrengthOf(std::ptrdiff_t ring, float share) const
  {
    const float scale = share * FadingOf(ring) / std::max(this->pattern.noise, 0.005F);
    return { this->pattern.whole * scale, this->pattern.half * scale };
  }

  OnRings Locate(std::int64_t column, std::int64_t row) const
  {
    const float x = static_cast<float>(column) - this->pattern.center[0];
    const float y = static_cast<float>(row) - this->pattern.center[1];
    const float radius = std::sqrt(x * x + y * y);
    const auto inner = static_cast<std::ptrdiff_t>(RingsPerVoxel * radius);
    return { inner, RingsPerVoxel * radius - static_cast<float>(inner),
      this->pattern.SideOf(x, y, radius) };
  }

  void Correct(Patch& patch) const override
  {
    const int axis = this->pattern.axis;
    const std::array<int, 2> across = AxesAcross(axis);
    VoxelRange first = patch.Voxels();
    first.end[axis] = first.first[axis] + 1;
    std::vector<std::pair<std::int64_t, OnRings>> pixels;
    ForVoxelsIn(first,
      [&](const Index& voxel) {
        pixels.emplace_back(patch.PlaceOf(voxel), this->Locate(voxel[across[0]], voxel[across[1]]));
      });
    for (std::int64_t slice = 0; slice < patch.Voxels().Size(axis); ++slice)
    {
      const Ring* own = &this->rings[(first.first[axis] + slice) * this->perSlice];
      float* values = &patch.Values()[slice * patch.Strides()[axis]];
      for (const auto& [place, on] : pixels)
      {
        const float inner = own[on.inner].whole + on.side * own[on.inner].half;
        const float outer = own[on.inner + 1].whole + on.side * own[on.inner + 1].half;
        values[place] -= inner + on.share * (outer - inner);
      }
    }
  }

  void SumSlice(FlatSlice slice, RingSums* sums) const
  {
    const float strength = std::hypot(this->pattern.whole, this->pattern.half);
    slice.FindFlats([&](std::ptrdiff_t x, std::ptrdiff_t y)
      { return 0.6F * strength * FadingOf(this->Locate(x, y).inner); });
    slice.LeaveOutBlanks();
    const std::vector<float> details = slice.Details();
    for (std::ptrdiff_t at = 0; at < std::ssize(details); ++at)
    {
      if (slice.isFlat[at] > 0)
      {
        const auto [inner, share, side] = this->Locate(at % slice.width, at / slice.width);
        const RingSums own{ 1, side, side * side, details[at], side * details[at] };
        sums[inner].Add(own, 1 - share);
        sums[inner + 1].Add(own, share);
      }
    }
  }

  std::vector<RingSums> SumUp(const Monitor& monitor) const
  {
    constexpr std::int64_t MostVoxels = std::int64_t{ 1 } << 27;
    const int axis = this->pattern.axis;
    VoxelRange slab{ {}, this->Grid().size };
    const std::int64_t thickness =
      std::clamp<std::int64_t>(MostVoxels / (slab.Count() / this->slices), 1, BlockSide);
    std::vector<RingSums> sums(this->rings.size());
    for (; slab.first[axis] < this->slices; slab.first[axis] = slab.end[axis])
    {
      slab.end[axis] = std::min(slab.first[axis] + thickness, this->slices);
      Patch patch(this->source, this->levels, slab);
      this->Correct(patch);
      const auto sumSlice = [&](std::size_t job)
      {
        const std::int64_t slice = slab.first[axis] + static_cast<std::int64_t>(job);
        this->SumSlice({ patch, axis, slice }, &sums[slice * this->perSlice]);
      };
      const auto shareOf = [&](std::int64_t slice)
      { return static_cast<double>(slice) / static_cast<double>(this->slices); };
      ForEachJob(slab.Size(axis), sumSlice,
        PartOf(monitor, shareOf(slab.first[axis]), shareOf(slab.end[axis])));
    }
    return sums;
  }

  void SpareFeatures(std::vector<RingSums>& sums) const
  {
    std::vector<std::ptrdiff_t> features;
    for (std::ptrdiff_t at = 0; at < std::ssize(sums); ++at)
    {
      const float count = sums[at].count + 1e-6F;
      const float usual = std::hypot(
        std::hypot(this->pattern.whole, this->pattern.half) * FadingOf(at % this->perSlice),
        this->pattern.noise / std::sqrt(count));
      // On the axis itself, all views of one pixel add up.
      const float limit = StrongestRing *
        (1 + 2 * RingsPerVoxel / (RingsPerVoxel + static_cast<float>(at % this->perSlice)));
      features.insert(
        features.end(), std::abs(sums[at].details) / count > limit * usual ? 1 : 0, at);
    }
    constexpr auto Margin = static_cast<std::ptrdiff_t>(RingsPerVoxel) * RadialMargin;
    for (const std::ptrdiff_t at : features)
    {
      const Index feature{ at % this->perSlice, at / this->perSlice, 0 };
      const VoxelRange near{ { feature[0] - Margin, feature[1] - AxialMargin, 0 },
        { feature[0] + Margin + 1, feature[1] + AxialMargin + 1, 1 } };
      ForVoxelsIn(Overlap(near, { {}, { this->perSlice, this->slices, 1 } }),
        [&](const Index& other) { sums[other[1] * this->perSlice + other[0]] = {}; });
    }
  }

  RingPattern pattern;
  std::int64_t slices;
  std::ptrdiff_t perSlice = 0;
  std::vector<Ring> rings;
};

}

Correction WithoutRings(const Volume& volume, const ScanLevels& levels, const Monitor& monitor)
{
  const std::optional<RingPattern> pattern =
    FindRingPattern(volume, levels, PartOf(monitor, 0, 0.1));
  if (!pattern)
  {
    return {};
  }
  auto corrected = std::make_unique<RingFreeVolume>(volume, levels, *pattern);
  // Strong rings hide flat places at first, and a mean over a circle is smoother than its ring.
  corrected->Improve(PartOf(monitor, 0.1, 0.55));
  corrected->Improve(PartOf(monitor, 0.55, 1));
  const auto tenths = [](float value) { return NumberText(std::round(10.0 * value) / 10); };
  return { std::move(corrected),
    "Rings around the scan's axis " + std::string(1, "ijk"[pattern->axis]) + " at voxel " +
      tenths(pattern->center[0]) + " by " + tenths(pattern->center[1]) + ": " +
      tenths(100 * std::hypot(pattern->whole, pattern->half) * RingPattern::FadingAt(20)) +
      "% of the contrast at a radius of 20",
    0.13F * std::hypot(pattern->whole, pattern->half) * RingPattern::FadingAt(0) };
}

}
