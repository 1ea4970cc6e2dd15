#include "Representations/Octree/Core/Tiles/PageTable.h"

#include "Representations/Octree/Core/Tiles/EmptySpace.h"

#include <utility>

namespace tomotract::octree
{
namespace
{

/// Beyond this, measuring the gaps again takes longer than it saves in a frame.
constexpr std::size_t MaxPagesToTighten = 300'000;

}

PageTable::PageTable(std::shared_ptr<const Octree> source, TileLayout tileLayout)
  : octree(std::move(source))
  , layout(std::move(tileLayout))
  , levels(this->layout.Levels().size())
{
}

void PageTable::Classify(const Classification& rules)
{
  this->visibility.emplace(rules);
  this->mode = rules.mode;
  this->skips = rules.skipsEmptySpace;
  for (LevelState& level : this->levels)
  {
    level.isClassified = false;
  }
}

void PageTable::GatherFacts(int level)
{
  const TileLevel& tiles = this->layout.Levels()[level];
  std::vector<Facts> facts(tiles.PageCount());
  for (Page place = 0; place < facts.size(); ++place)
  {
    const ValueRange range =
      RangeOfRegion(*this->octree, level, this->layout.VoxelsOf(tiles.firstPage + place));
    facts[place].values = { ToFloat(range.low), ToFloat(range.high) };
    facts[place].hasNan = range.hasNonFinite;
  }
  this->levels[level].entries.resize(facts.size());
  this->levels[level].facts = std::move(facts);
}

const PageTable::Facts& PageTable::FactsOf(Page page) const
{
  const int level = this->layout.LevelOf(page);
  return this->levels[level].facts[page - this->layout.Levels()[level].firstPage];
}

PageEntry PageTable::EntryOf(Page page) const
{
  const TileLevel& level = this->layout.Levels()[this->layout.LevelOf(page)];
  const Facts& facts = this->FactsOf(page);
  PageEntry entry;
  if (!this->visibility->CanShow(facts.values, level))
  {
    entry.Set(PageEntry::Empty, 1);
    return entry;
  }
  const Span quantities = this->visibility->QuantitiesOf(facts.values, level);
  const float unbounded = std::numeric_limits<float>::infinity();
  entry.quantity = this->mode == RayMode::Minimum ? (this->skips ? quantities.low : -unbounded)
                                                  : (this->skips ? quantities.high : unbounded);
  entry.cells = ~std::uint64_t{ 0 };
  if (facts.isDamaged)
  {
    entry.Set(PageEntry::Damaged);
  }
  else if (this->skips && facts.values.low == facts.values.high && !facts.hasNan)
  {
    entry.Set(PageEntry::Constant);
  }
  else if (const auto resident = this->residents.find(page); resident != this->residents.end())
  {
    entry.Set(PageEntry::Resident, resident->second.slot);
    entry.cells = 0;
    for (int cell = 0; cell < CellCount; ++cell)
    {
      const bool shows = this->visibility->CanShow(resident->second.cells[cell], level);
      entry.cells |= std::uint64_t{ shows } << cell;
    }
  }
  return entry;
}

void PageTable::Update(int finestLevel, bool tightens, const Sink& sink)
{
  for (int index = finestLevel; index < static_cast<int>(this->levels.size()); ++index)
  {
    LevelState& level = this->levels[index];
    const TileLevel& tiles = this->layout.Levels()[index];
    if (level.facts.empty())
    {
      this->GatherFacts(index);
    }
    if (!level.isClassified)
    {
      for (Page place = 0; place < level.entries.size(); ++place)
      {
        level.entries[place] = this->EntryOf(tiles.firstPage + place);
      }
    }
    else if (!tightens || !level.hasNewGaps || level.entries.size() > MaxPagesToTighten)
    {
      continue;
    }
    level.visibleTiles = MeasureEmptySpace(tiles.tiles, level.entries);
    level.isClassified = true;
    level.hasNewGaps = false;
    sink(tiles.firstPage, level.entries);
  }
  for (const Page page : std::exchange(this->changed, {}))
  {
    const int level = this->layout.LevelOf(page);
    sink(page, { &this->levels[level].entries[page - this->layout.Levels()[level].firstPage], 1 });
  }
}

void PageTable::Refresh(Page page)
{
  const int index = this->layout.LevelOf(page);
  LevelState& level = this->levels[index];
  PageEntry& entry = level.entries[page - this->layout.Levels()[index].firstPage];
  // An empty tile stays so until the next classification, and keeps its distance.
  if (level.isClassified && entry.GetKind() != PageEntry::Empty)
  {
    entry = this->EntryOf(page);
    level.hasNewGaps = level.hasNewGaps || entry.GetKind() == PageEntry::Empty;
    this->changed.push_back(page);
  }
}

bool PageTable::Learn(const Tile& tile)
{
  const int level = this->layout.LevelOf(tile.page);
  Facts& facts = this->levels[level].facts[tile.page - this->layout.Levels()[level].firstPage];
  facts.hasBeenRead = true;
  facts.isDamaged = !tile.error.empty();
  if (!facts.isDamaged)
  {
    facts.values = tile.whole;
    facts.hasNan = tile.hasNan;
  }
  this->Refresh(tile.page);
  return this->EntryOf(tile.page).GetKind() == PageEntry::Missing;
}

void PageTable::SetResident(const Tile& tile, Slot slot)
{
  this->residents[tile.page] = { slot, tile.cells };
  this->Refresh(tile.page);
}

void PageTable::SetEvicted(Page page)
{
  this->residents.erase(page);
  this->Refresh(page);
}

PageEntry::Kind PageTable::KindOf(Page page) const
{
  const int level = this->layout.LevelOf(page);
  return this->levels[level].entries[page - this->layout.Levels()[level].firstPage].GetKind();
}

std::optional<Slot> PageTable::SlotOf(Page page) const
{
  const auto resident = this->residents.find(page);
  return resident == this->residents.end() ? std::nullopt : std::optional(resident->second.slot);
}

std::array<Vector, 2> PageTable::VisibleExtent(int finestLevel) const
{
  constexpr double far = std::numeric_limits<double>::max();
  std::array<Vector, 2> extent{ { { far, far, far }, { -far, -far, -far } } };
  for (std::size_t index = finestLevel; index < this->levels.size(); ++index)
  {
    const TileLevel& level = this->layout.Levels()[index];
    const VoxelRange& tiles = this->levels[index].visibleTiles;
    for (int axis = 0; axis < 3 && tiles.Count() > 0; ++axis)
    {
      const auto border = [&](std::int64_t tile)
      {
        return (static_cast<double>(tile * TileSpan - TileShift) - level.offset[axis]) /
          level.scale[axis];
      };
      // The outer tiles also serve what lies beyond them.
      const bool isFirst = tiles.first[axis] == 0;
      const bool isLast = tiles.end[axis] == level.tiles[axis];
      extent[0][axis] = std::min(extent[0][axis], isFirst ? -far : border(tiles.first[axis]));
      extent[1][axis] = std::max(extent[1][axis], isLast ? far : border(tiles.end[axis]));
    }
  }
  for (int axis = 0; axis < 3; ++axis)
  {
    extent[0][axis] = std::max(extent[0][axis], this->layout.Extent()[0][axis]);
    extent[1][axis] = std::min(extent[1][axis], this->layout.Extent()[1][axis]);
  }
  return extent;
}

}
