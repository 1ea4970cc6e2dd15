#include "Representations/Fibers/Core/FibletMask.h"

#include <tbb/parallel_for.h>

#include <algorithm>

namespace tomotract
{
namespace
{

/// Places that lie before and after every fiblet.
constexpr float BeforeStart = -1;
constexpr float AfterEnd = MaxFibletPoints;

class BlockMasker
{
public:
  BlockMasker(const FibletBlock& fiblets, const Origin& worldOrigin, const FiberCut& fiberCut,
    FibletMask::Block& result)
    : block(fiblets)
    , origin(worldOrigin)
    , cut(fiberCut)
    , mask(result)
  {
  }

  void Add(std::uint32_t record)
  {
    if (!this->cut.region)
    {
      this->Mark(this->mask.shown, record);
      return;
    }
    const FibletAnchor* anchors = &this->block.anchors[record];
    const Region::Side side = this->cut.region->Classify(
      this->World(anchors[0].point), this->World(anchors[1].point), anchors[0].radius);
    if (side == Region::Side::Unsure)
    {
      this->AddParts(record);
    }
    else if ((side == Region::Side::Inside) == this->cut.keepsInside)
    {
      this->Mark(this->mask.shown, record);
    }
  }

private:
  Vector World(const Point& point) const
  {
    return { this->origin[0] + point[0], this->origin[1] + point[1], this->origin[2] + point[2] };
  }

  void Mark(std::vector<FibletMarks>& marks, std::uint32_t record)
  {
    if (marks.empty())
    {
      this->mask.shown.resize(this->block.RecordCount() / RecordsPerMarks + 1);
      this->mask.cut.resize(this->mask.shown.size());
    }
    marks[record / RecordsPerMarks] |= 1U << (record % RecordsPerMarks);
  }

  /// Two toggles at one place cancel, which joins the stretches of neighboring segments.
  void Toggle(float place)
  {
    if (!this->toggles.empty() && this->toggles.back() >= place)
    {
      this->toggles.pop_back();
    }
    else
    {
      this->toggles.push_back(place);
    }
  }

  void AddParts(std::uint32_t record)
  {
    DecodeFiblet(this->block.Fiblet(record), this->points);
    const unsigned segments = this->block.codings[record].segments;
    const auto place = [segments](double exact) {
      return exact <= 0 ? BeforeStart : exact >= segments ? AfterEnd : static_cast<float>(exact);
    };
    this->toggles.assign(this->cut.keepsInside ? 0 : 1, BeforeStart);
    for (unsigned index = 0; index < segments; ++index)
    {
      this->stretches.clear();
      this->cut.region->FindInside(
        this->World(this->points[index]), this->World(this->points[index + 1]), this->stretches);
      for (const Region::Stretch& stretch : this->stretches)
      {
        this->Toggle(place(index + stretch.enter));
        this->Toggle(place(index + stretch.leave));
      }
    }
    std::erase(this->toggles, AfterEnd);
    if (this->toggles.empty())
    {
      return;
    }
    this->Mark(this->mask.shown, record);
    if (this->toggles.size() > 1 || this->toggles[0] != BeforeStart)
    {
      this->Mark(this->mask.cut, record);
      this->mask.cutRecords.push_back(record);
      this->mask.toggles.insert(
        this->mask.toggles.end(), this->toggles.begin(), this->toggles.end());
      this->mask.toggleStarts.push_back(static_cast<std::uint32_t>(this->mask.toggles.size()));
    }
  }

  FibletPoints points{};
  const FibletBlock& block;
  const Origin& origin;
  const FiberCut& cut;
  FibletMask::Block& mask;
  std::vector<Region::Stretch> stretches;
  std::vector<float> toggles;
};

}

std::span<const float> FibletMask::Block::Toggles(std::uint32_t record) const
{
  const auto index = std::lower_bound(this->cutRecords.begin(), this->cutRecords.end(), record) -
    this->cutRecords.begin();
  return std::span(this->toggles)
    .subspan(this->toggleStarts[index], this->toggleStarts[index + 1] - this->toggleStarts[index]);
}

FibletMask MakeMask(const FiberSet& fibers, const FiberCut& cut)
{
  FibletMask mask;
  const FibletStore& store = fibers.Store();
  if (fibers.IsWhole() && !cut.region)
  {
    return mask;
  }
  mask.fibers = fibers.FiberCount();
  mask.blocks.resize(store.BlockCount());
  tbb::parallel_for(std::size_t{ 0 }, store.BlockCount(),
    [&](std::size_t block)
    {
      BlockMasker masker(store.Block(block), store.WorldOrigin(), cut, mask.blocks[block]);
      const std::uint64_t end = fibers.FiberFrom(store.FirstFiber(block + 1));
      for (std::uint64_t index = fibers.FiberFrom(store.FirstFiber(block)); index < end; ++index)
      {
        const FiberRef fiber = fibers.Fiber(index);
        for (auto record = fiber.FirstRecord(), last = fiber.EndRecord(); record < last; ++record)
        {
          masker.Add(record);
        }
      }
    });
  return mask;
}

}
