#pragma once

#include "Representations/Octree/Core/Classification.h"

#include <functional>
#include <optional>
#include <unordered_map>

namespace tomotract::octree
{

/// What a ray learns of a tile. Shaders/Octree/Pages.glsl reads it.
struct PageEntry
{
  enum Kind : std::uint32_t
  {
    /// Rays need it, and it is not in the cache.
    Missing,
    /// It cannot show. The argument is the distance, in tiles, to the nearest one that may.
    Empty,
    /// All its samples have the entry's quantity.
    Constant,
    /// The argument is its slot.
    Resident,
    Damaged,
  };
  static constexpr int KindBits = 3;

  std::uint32_t kindAndArgument = Missing;
  /// The greatest that it holds, or in Minimum mode the least.
  float quantity = 0;
  /// A bit for each cell that may show.
  std::uint64_t cells = 0;

  Kind GetKind() const { return static_cast<Kind>(this->kindAndArgument % (1U << KindBits)); }
  std::uint32_t Argument() const { return this->kindAndArgument >> KindBits; }
  void Set(Kind kind, std::uint32_t argument = 0)
  {
    this->kindAndArgument = kind | argument << KindBits;
  }
};
static_assert(sizeof(PageEntry) == 16);

using Slot = std::uint32_t;

/// What is known of each tile, as entries for rays. A level costs nothing until it is used.
class PageTable
{
public:
  /// Gets entries that have changed, with the page of the first.
  using Sink = std::function<void(Page, std::span<const PageEntry>)>;

  PageTable(std::shared_ptr<const Octree> source, TileLayout tileLayout);

  /// Makes every entry out of date. What is resident stays so.
  void Classify(const Classification& rules);

  /// Brings the entries of `finestLevel` and all coarser ones up to date. With `tightens`, what was
  /// learned from reading tiles also lengthens the leaps through empty space. Throws FileError if
  /// the store's ranges are damaged.
  void Update(int finestLevel, bool tightens, const Sink& sink);

  /// Takes note of a tile's true range. False if rays can do without its voxels.
  bool Learn(const Tile& tile);
  void SetResident(const Tile& tile, Slot slot);
  void SetEvicted(Page page);

  PageEntry::Kind KindOf(Page page) const;
  std::optional<Slot> SlotOf(Page page) const;
  /// False while its range is only that of the bricks around it.
  bool HasBeenRead(Page page) const { return this->FactsOf(page).hasBeenRead; }

  /// In voxels of level 0, around the tiles that may show, from that level on.
  std::array<Vector, 2> VisibleExtent(int finestLevel) const;

private:
  struct Facts
  {
    Span values;
    bool hasNan = false;
    bool hasBeenRead = false;
    bool isDamaged = false;
  };
  struct Residence
  {
    Slot slot = 0;
    CellSpans cells;
  };
  struct LevelState
  {
    std::vector<Facts> facts;
    std::vector<PageEntry> entries;
    VoxelRange visibleTiles;
    bool isClassified = false;
    bool hasNewGaps = false;
  };

  const Facts& FactsOf(Page page) const;
  PageEntry EntryOf(Page page) const;
  void Refresh(Page page);
  void GatherFacts(int level);

  std::shared_ptr<const Octree> octree;
  TileLayout layout;
  std::optional<Visibility> visibility;
  RayMode mode = RayMode::Composite;
  bool skips = true;
  std::vector<LevelState> levels;
  std::unordered_map<Page, Residence> residents;
  std::vector<Page> changed;
};

}
