#include "TileCache.h"

#include "Common/Core/Errors.h"
#include "Representations/OpenGL/GlDriver.h"

namespace tomotract::octree
{
namespace
{

/// For the decoded bricks from which tiles are cut.
constexpr std::size_t BrickBytes = std::size_t{ 128 } << 20;
/// Each takes 16 bytes in a table, and 8 in the rays' reports. This many cover 10^12 voxels.
constexpr std::uint64_t MaxPages = 1U << 25;
constexpr Slot FirstSlots = 256;

std::uint64_t PageLimit()
{
  GLint texels = 0;
  GLint64 blockBytes = 0;
  glGetIntegerv(GL_MAX_TEXTURE_BUFFER_SIZE, &texels);
  glGetInteger64v(GL_MAX_SHADER_STORAGE_BLOCK_SIZE, &blockBytes);
  // The reports also need room for the groups of pixels.
  return std::min<std::uint64_t>({ MaxPages, static_cast<std::uint64_t>(texels),
    static_cast<std::uint64_t>(blockBytes) / sizeof(Page) * 7 / 8 });
}

}

TileCache::TileCache(const std::shared_ptr<const Octree>& octree)
  : layout(octree->Header(), PageLimit())
  , format(TexelFormat::For(octree->Header().type, IsSoftwareGl()))
  , pages(octree, this->layout)
  , loader(octree, this->layout, this->format, BrickBytes)
  , atlas(this->format)
{
  this->entries.Buffer().Allocate(this->layout.PageCount() * sizeof(PageEntry));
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
  if (this->atlas.Slots() == 0 || this->atlas.Slots() > this->limit)
  {
    this->Resize(this->atlas.Slots() == 0 ? std::min(FirstSlots, this->limit) : this->limit);
  }
}

void TileCache::Resize(Slot wanted)
{
  const Slot before = this->atlas.Slots();
  bool isLast = wanted == this->limit;
  while (!this->atlas.Resize(wanted, this->slots.UsedSlots()))
  {
    if (wanted <= 1)
    {
      throw Error("OpenGL has no room for the volume's cache.");
    }
    wanted = wanted > before ? std::max(wanted * 3 / 4, before) : wanted / 2;
    isLast = true;
  }
  if (isLast || this->atlas.Slots() == before)
  {
    this->limit = this->atlas.Slots();
  }
  for (const Page page : this->slots.SetCapacity(this->atlas.Slots()))
  {
    this->pages.SetEvicted(page);
  }
}

void TileCache::Update(int finestLevel, bool tightens)
{
  this->pages.Update(finestLevel, tightens,
    [this](Page first, std::span<const PageEntry> changed) {
      this->entries.Buffer().Write(first * sizeof(PageEntry), changed.size_bytes(), changed.data());
    });
}

bool TileCache::Insert(const Tile& tile)
{
  if (const Slot held = this->atlas.Slots(); this->slots.UsedSlots() == held && held < this->limit)
  {
    // The old texture and the new one exist together, so the last step must be a large one.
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
  this->atlas.Write(grant->slot, tile.texels);
  this->pages.SetResident(tile, grant->slot);
  return true;
}

TileCache::Outcome TileCache::Load(std::vector<Page> missing, Clock::time_point deadline)
{
  this->loader.Request(missing);
  std::sort(missing.begin(), missing.end());
  for (std::size_t left = missing.size(); left > 0;)
  {
    const std::optional<Tile> tile = this->loader.Take(deadline);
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

void TileCache::Bind(const GlProgram& program, int firstUnit)
{
  this->atlas.Bind(program, firstUnit);
  this->entries.Bind(firstUnit + 1, GL_RGBA32UI);
  glUniform1i(program.Uniform("pages"), firstUnit + 1);
}

}
