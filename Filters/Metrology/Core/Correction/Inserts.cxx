#include "Metrology/Core/Correction/Inserts.h"

#include "Common/Core/Grid/VoxelBlock.h"
#include "Common/Core/Parallel.h"
#include "Metrology/Core/Smoothing.h"

namespace tomotract::metrology
{
namespace
{

/// As a share of the contrast: a voxel that gets more from an insert's blur is in its halo.
constexpr float FaintestHalo = 0.02F;
/// Of an insert's gray: the dark seam that reconstruction leaves around it.
constexpr float Undershoot = 0.04F;

/// Each voxel becomes the greatest within `reach` along all axes. The margin has no meaning.
void Dilate(Patch& patch, const Index& reach)
{
  const std::span<float> values = patch.Values();
  for (int axis = 0; axis < 3; ++axis)
  {
    const std::vector<float> before(values.begin(), values.end());
    for (std::int64_t shift = 1; shift <= reach[axis]; ++shift)
    {
      const std::int64_t step = shift * patch.Strides()[axis];
      for (std::int64_t at = step; at + step < std::ssize(values); ++at)
      {
        values[at] = std::max({ values[at], before[at - step], before[at + step] });
      }
    }
  }
}

/// Fills those of the `wanted` voxels that are NaN, layer by layer from their neighbors.
void ExtendInto(Patch& patch, std::vector<std::int64_t> wanted, int layers)
{
  const std::span<float> values = patch.Values();
  std::vector<std::pair<std::int64_t, float>> neighbors;
  ForVoxelsIn({ { -1, -1, -1 }, { 2, 2, 2 } },
    [&](const Index& way)
    {
      const Index strides = patch.Strides();
      neighbors.emplace_back(
        way[0] + way[1] * strides[1] + way[2] * strides[2], std::exp(-Squared(As<float>(way))));
    });
  std::vector<std::pair<std::int64_t, float>> filled;
  for (int layer = 0; layer < layers; ++layer)
  {
    std::erase_if(wanted, [&](std::int64_t at) { return !std::isnan(values[at]); });
    filled.clear();
    for (const std::int64_t at : wanted)
    {
      float sum = 0;
      float weights = 0;
      for (const auto& [step, weight] : neighbors)
      {
        const float value = values[at + step];
        sum += std::isnan(value) ? 0 : weight * value;
        weights += std::isnan(value) ? 0 : weight;
      }
      // More than a corner, so that the layers are round.
      if (weights > 0.3F)
      {
        filled.emplace_back(at, sum / weights);
      }
    }
    for (const auto& [at, value] : filled)
    {
      values[at] = value;
    }
  }
}

class InsertVolume : public CorrectedVolume
{
public:
  InsertVolume(const Volume& volume, const ScanLevels& itsLevels, Point scanBlur,
    const InsertChange& change, const Monitor& monitor)
    : CorrectedVolume(volume, itsLevels)
    , least(itsLevels.Share(change.least))
    , gray(itsLevels.Share(change.gray))
    , blur(scanBlur)
    , blocks(BlocksOf(volume.Grid().size))
    , changes(this->blocks.size())
  {
    ForEachJob(
      this->blocks.size(),
      [&](std::size_t block) { this->changes[block] = this->ChangesIn(this->blocks[block]); },
      monitor);
  }

private:
  /// Only those near an insert's edge are kept. Deep within it, all have its new gray.
  struct Change
  {
    /// From the block's first voxel.
    Vec3<std::uint8_t> voxel;
    float share;
  };

  int Voxels(float blurs) const
  {
    return static_cast<int>(std::ceil(blurs * std::ranges::max(this->blur)));
  }

  /// Around the inserts that reach a block.
  VoxelRange BoundsNear(const VoxelRange& block, int reach) const
  {
    const VoxelRange near = Overlap(Grown(block, reach), { {}, this->Grid().size });
    VoxelRange bounds{ near.end, near.first };
    if (this->levels.Share(this->source.RangeOf(near).high) < this->least)
    {
      return {};
    }
    const Patch patch(this->source, this->levels, near);
    for (std::int64_t at = 0; at < near.Count(); ++at)
    {
      for (int axis = 0; axis < 3 && patch.Values()[at] >= this->least; ++axis)
      {
        const std::int64_t place = near.first[axis] + at / patch.Strides()[axis] % near.Size(axis);
        bounds.first[axis] = std::min(bounds.first[axis], place);
        bounds.end[axis] = std::max(bounds.end[axis], place + 1);
      }
    }
    return bounds.Size(0) > 0 ? Overlap(Grown(bounds, reach), block) : VoxelRange{};
  }

  std::vector<Change> ChangesIn(const VoxelRange& block) const
  {
    const Smoothing spill(this->blur * 1.15F);
    const VoxelRange own = this->BoundsNear(block, spill.Margin());
    if (own.Count() == 0)
    {
      return {};
    }
    const int layers = this->Voxels(6) + 1;
    const Index reach = As<std::int64_t>(this->blur * 2.5F + Point{ 1, 1, 1 });
    const VoxelRange inner = Grown(own, layers);
    const Patch shares(
      this->source, this->levels, Grown(inner, spill.Margin() + std::ranges::max(reach)));
    const std::span<const float> values = shares.Values();

    // An insert's body is where it has half of its gray.
    Patch dense = shares;
    Dilate(dense, reach);
    Patch halo(shares.Voxels());
    for (std::size_t at = 0; at < values.size(); ++at)
    {
      float& brightest = dense.Values()[at];
      const bool isBody =
        brightest >= this->least && values[at] >= std::max(brightest / 2, this->least / 2 + 0.5F);
      halo.Values()[at] = isBody ? brightest - 1 : 0;
      brightest = isBody ? brightest : std::nanf("");
    }
    spill.Apply(halo);
    Patch behind = shares;
    std::vector<std::int64_t> inHalo;
    ForVoxelsIn(Grown(inner, 1),
      [&](const Index& voxel)
      { behind.At(voxel) = halo.At(voxel) > FaintestHalo ? std::nanf("") : shares.At(voxel); });
    ForVoxelsIn(inner,
      [&](const Index& voxel)
      { inHalo.insert(inHalo.end(), halo.At(voxel) > FaintestHalo ? 1 : 0, halo.PlaceOf(voxel)); });
    ExtendInto(dense, inHalo, layers);
    ExtendInto(behind, std::move(inHalo), layers);

    std::vector<Change> found;
    ForVoxelsIn(own,
      [&](const Index& voxel)
      {
        const float value = shares.At(voxel);
        const float other = std::isnan(behind.At(voxel)) ? 0 : behind.At(voxel);
        const float filled = std::clamp((value - other) / (dense.At(voxel) - other), 0.0F, 1.0F);
        const bool isDeep = std::isnan(behind.At(voxel)) && filled > 0.8F && value >= this->least;
        const bool isGap = other - value > Undershoot * dense.At(voxel);
        if (halo.At(voxel) > FaintestHalo && !std::isnan(filled) && !isGap && !isDeep)
        {
          const Index place{ voxel[0] - block.first[0], voxel[1] - block.first[1],
            voxel[2] - block.first[2] };
          found.push_back({ As<std::uint8_t>(place), std::lerp(other, this->gray, filled) });
        }
      });
    found.shrink_to_fit();
    return found;
  }

  void Correct(Patch& patch) const override
  {
    std::ranges::replace_if(
      patch.Values(), [this](float share) { return share >= this->least; }, this->gray);
    const VoxelRange& box = patch.Voxels();
    const Index& size = this->Grid().size;
    VoxelRange met;
    Index counts;
    for (int axis = 0; axis < 3; ++axis)
    {
      met.first[axis] = box.first[axis] / BlockSide;
      met.end[axis] = DivideUp(box.end[axis], BlockSide);
      counts[axis] = DivideUp(size[axis], BlockSide);
    }
    ForVoxelsIn(met,
      [&](const Index& block)
      {
        for (const auto& [place, share] : this->changes[PlaceOf(block, counts)])
        {
          const Index voxel{ block[0] * BlockSide + place[0], block[1] * BlockSide + place[1],
            block[2] * BlockSide + place[2] };
          const auto holds = [&](int axis)
          { return voxel[axis] >= box.first[axis] && voxel[axis] < box.end[axis]; };
          if (holds(0) && holds(1) && holds(2))
          {
            patch.At(voxel) = share;
          }
        }
      });
  }

  float least;
  float gray;
  Point blur;
  std::vector<VoxelRange> blocks;
  std::vector<std::vector<Change>> changes;
};

}

std::unique_ptr<Volume> WithInsertsChanged(const Volume& volume, const ScanLevels& levels,
  Point blur, const InsertChange& change, const Monitor& monitor)
{
  return std::make_unique<InsertVolume>(volume, levels, blur, change, monitor);
}

}
