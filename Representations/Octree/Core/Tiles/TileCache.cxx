#include "Representations/Octree/Core/Tiles/TileCache.h"

#include "Common/Core/Errors.h"

namespace tomotract::octree
{
namespace
{

/// For the decoded bricks from which tiles are cut.
constexpr std::size_t BrickBytes = std::size_t{ 128 } << 20;
/// Each takes 16 bytes in a table, and 8 in the rays' reports. This many cover 10^12 voxels.
constexpr std::uint64_t MaxPages = 1U << 25;
constexpr Slot FirstSlots = 256;

}

TileCache::TileCache(const std::shared_ptr<const Octree>& octree, TileStore& tileStore)
  : store(tileStore)
  , layout(octree->Header(), std::min(MaxPages, tileStore.MaxPages()))
  , format(tileStore.Format())
  , pages(octree, this->layout)
  , loader(octree, this->layout, this->format, BrickBytes)
{
  this->store.SetPageCount(this->layout.PageCount());
}

void TileCache::SetLimit(std::size_t bytes)
{
  if (bytes == std::exchange(this->limitBytes, bytes))
  {
    return;
  }
  // A box of slots may hold a few less than was asked for.
  const std::size_t plenty = std::size_t{ this->layout.PageCount() } * 9 / 8 + 1;
  this->limit =
    static_cast<Slot>(std::clamp<std::size_t>(bytes / this->format.TileBytes(), 1, plenty));
  if (this->store.Slots() == 0 || this->store.Slots() > this->limit)
  {
    this->Resize(this->store.Slots() == 0 ? std::min(FirstSlots, this->limit) : this->limit);
  }
}

void TileCache::Resize(Slot wanted)
{
  const Slot before = this->store.Slots();
  bool isLast = wanted == this->limit;
  while (!this->store.Resize(wanted, this->slots.UsedSlots()))
  {
    if (wanted <= 1)
    {
      throw Error("There is no room for the volume's cache.");
    }
    wanted = wanted > before ? std::max(wanted * 3 / 4, before) : wanted / 2;
    isLast = true;
  }
  if (isLast || this->store.Slots() == before)
  {
    this->limit = this->store.Slots();
  }
  for (const Page page : this->slots.SetCapacity(this->store.Slots()))
  {
    this->pages.SetEvicted(page);
  }
}

void TileCache::Update(int finestLevel, bool tightens)
{
  this->pages.Update(finestLevel, tightens,
    [this](Page first, std::span<const PageEntry> changed)
    { this->store.WriteEntries(first, changed); });
}

bool TileCache::Insert(Tile& tile)
{
  if (const Slot held = this->store.Slots(); this->slots.UsedSlots() == held && held < this->limit)
  {
    // An old texture and its new one exist together, so the last step must be a large one.
    this->Resize(held > this->limit / 8 ? this->limit : 2 * held);
  }
  const std::optional<SlotPool::Grant> grant = this->slots.Acquire(tile.page);
  if (!grant)
  {
    return false;
  }
  if (grant->evicted)
  {
    this->pages.SetEvicted(*grant->evicted);
  }
  this->store.Write(grant->slot, std::move(tile.texels));
  this->pages.SetResident(tile, grant->slot);
  return true;
}

TileCache::Outcome TileCache::Load(std::vector<Page> missing, Clock::time_point deadline)
{
  this->loader.Request(missing);
  std::sort(missing.begin(), missing.end());
  for (std::size_t left = missing.size(); left > 0;)
  {
    std::optional<Tile> tile = this->loader.Take(deadline);
    if (!tile)
    {
      return Outcome::Late;
    }
    // An earlier frame may have asked for it.
    const bool isWanted = std::binary_search(missing.begin(), missing.end(), tile->page);
    left -= isWanted ? 1 : 0;
    if (!tile->error.empty() && this->errors.insert(tile->error).second)
    {
      this->newErrors.push_back(tile->error);
    }
    if (this->pages.Learn(*tile) && isWanted && !this->Insert(*tile))
    {
      this->loader.Request({});
      return Outcome::Full;
    }
    if (left > 0 && Clock::now() > deadline)
    {
      return Outcome::Late;
    }
  }
  return Outcome::Loaded;
}

}
