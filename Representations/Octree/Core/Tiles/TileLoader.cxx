#include "Representations/Octree/Core/Tiles/TileLoader.h"

namespace tomotract::octree
{
namespace
{

constexpr std::size_t MaxStarted = 128;
constexpr unsigned MaxThreads = 12;

/// Along a Morton curve, so that the tiles of one brick follow each other. Coarse levels first.
std::pair<int, std::uint64_t> ReadingOrder(const TileLayout& layout, Page page)
{
  const int level = layout.LevelOf(page);
  const Index tile = layout.Levels()[level].TileOf(page);
  std::uint64_t code = 0;
  for (int bit = 0; bit < 63; ++bit)
  {
    code |= static_cast<std::uint64_t>(tile[bit % 3] >> bit / 3 & 1) << bit;
  }
  return { -level, code };
}

}

TileLoader::TileLoader(std::shared_ptr<const Octree> octree, TileLayout tileLayout,
  TexelFormat texelFormat, std::size_t brickBytes)
  : bricks(std::move(octree), brickBytes)
  , layout(std::move(tileLayout))
  , format(texelFormat)
{
  // Some of them wait for the disk.
  const unsigned count = std::min(std::thread::hardware_concurrency() + 2, MaxThreads);
  for (unsigned index = 0; index < count; ++index)
  {
    this->threads.emplace_back([this] { this->Work(); });
  }
}

TileLoader::~TileLoader()
{
  const std::lock_guard lock(this->mutex);
  this->stops = true;
  this->changed.notify_all();
}

void TileLoader::Request(const std::vector<Page>& pages)
{
  std::vector<std::pair<std::pair<int, std::uint64_t>, Page>> ordered;
  ordered.reserve(pages.size());
  for (const Page page : pages)
  {
    ordered.emplace_back(ReadingOrder(this->layout, page), page);
  }
  std::sort(ordered.begin(), ordered.end());
  ordered.erase(std::unique(ordered.begin(), ordered.end()), ordered.end());

  const std::lock_guard lock(this->mutex);
  this->waiting.clear();
  for (const auto& [order, page] : ordered)
  {
    if (!this->started.contains(page))
    {
      this->waiting.push_back(page);
    }
  }
  this->changed.notify_all();
}

std::optional<Tile> TileLoader::Take(Clock::time_point deadline)
{
  std::unique_lock lock(this->mutex);
  this->changed.wait_until(lock, deadline,
    [this] { return !this->finished.empty() || (this->waiting.empty() && this->started.empty()); });
  if (this->finished.empty())
  {
    return std::nullopt;
  }
  Tile tile = std::move(this->finished.front());
  this->finished.pop_front();
  if (this->started.size() == MaxStarted)
  {
    this->changed.notify_all();
  }
  this->started.erase(tile.page);
  return tile;
}

void TileLoader::Work()
{
  std::unique_lock lock(this->mutex);
  while (true)
  {
    this->changed.wait(lock,
      [this]
      { return this->stops || (!this->waiting.empty() && this->started.size() < MaxStarted); });
    if (this->stops)
    {
      return;
    }
    const Page page = this->waiting.front();
    this->waiting.pop_front();
    this->started.insert(page);
    lock.unlock();
    Tile tile = ReadTile(this->bricks, this->layout, this->format, page);
    lock.lock();
    this->finished.push_back(std::move(tile));
    this->changed.notify_all();
  }
}

}
