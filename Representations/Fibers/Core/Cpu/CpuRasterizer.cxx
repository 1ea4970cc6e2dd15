#include "Representations/Fibers/Core/Cpu/CpuRasterizer.h"

#include "Common/Core/Parallel.h"

#include <tbb/task_arena.h>

#include <atomic>
#include <numeric>

namespace tomotract
{
namespace
{

/// Bins are drawn when their segments cross about this many pixels. It bounds their memory, and in
/// a first frame it lets the segments drawn early hide most of the others.
constexpr std::uint64_t BatchPixels = std::uint64_t{ 1 } << 21U;
constexpr std::uint64_t PixelsOfAFiblet = 32;

bool ByRecord(const FibletSegments& a, const FibletSegments& b)
{
  return a.record < b.record;
}

}

void CpuRasterizer::Resize(const FiberView& view)
{
  this->image = view.samples > 1 ? 1 : 0;
  std::vector<Tile> before = std::move(this->tiles);
  const bool isNew = this->images[0].Resize(view.width, view.height, 1);
  if (this->images[1].Resize(view.width, view.height, MaxSamples) || isNew || before.empty())
  {
    before.clear();
    for (int y = 0; y < view.height; y += TilePixels)
    {
      for (int x = 0; x < view.width; x += TilePixels)
      {
        before.push_back({ Intersection(
          { x, y, x + TilePixels, y + TilePixels }, { 0, 0, view.width, view.height }) });
      }
    }
  }
  this->tiles = std::move(before);
  this->workers.resize(tbb::this_task_arena::max_concurrency());
  for (Worker& worker : this->workers)
  {
    // What a frame that ran out of memory has left is dropped.
    if (worker.bins.pixels > 0)
    {
      worker.bins = {};
    }
    worker.bins.columns = (view.width + TilePixels - 1) / TilePixels;
  }
  for (Tile& tile : this->tiles)
  {
    tile.isDrawn = false;
  }
  this->pyramid.Reset(view.width, view.height);
}

void CpuRasterizer::Begin(const std::vector<FiberPart>& newParts)
{
  this->Resize(newParts.front().view);
  this->parts.clear();
  this->palettes.clear();
  for (const FiberPart& part : newParts)
  {
    Memory& memory = this->memories[part.owner];
    if (!memory.pieces || &memory.pieces->Store() != part.scene.store.get())
    {
      memory = { PieceIndex::Of(part.scene.store), {} };
    }
    memory.MarksFor(part.view).resize(part.scene.store->BlockCount());
    memory.drawnFiblets = 0;
    this->parts.push_back({ part, ScreenProjection(part.view, part.scene.store->Bounds()),
      static_cast<std::int32_t>(this->palettes.size()), &memory });
    const std::vector<std::uint32_t>& palette = part.scene.paint->palette;
    this->palettes.insert(this->palettes.end(), palette.begin(), palette.end());
  }
  this->tasks.clear();
  this->views.clear();
  this->nextTask = 0;
  for (const bool isMarked : { true, false })
  {
    for (std::size_t part = 0; part < newParts.size(); ++part)
    {
      const auto& marks = this->parts[part].memory->MarksFor(newParts[part].view);
      for (std::size_t block = 0; block < marks.size(); ++block)
      {
        if (!isMarked || (newParts[part].view.culling && !marks[block].empty()))
        {
          const Part& own = this->parts[part];
          this->tasks.push_back({ part, isMarked });
          this->views.push_back({ own.part, own.projection, block, own.paletteStart,
            own.part.view.culling && !isMarked ? &this->pyramid : nullptr });
        }
      }
    }
  }
}

void CpuRasterizer::Forget(const void* owner)
{
  this->parts.clear();
  this->tasks.clear();
  this->views.clear();
  this->nextTask = 0;
  this->memories.erase(owner);
}

std::size_t CpuRasterizer::BinLong(std::size_t index, Worker& worker)
{
  const BlockView& view = this->views[index];
  if (this->tasks[index].isMarked)
  {
    return BinSegments({ view, worker.drawn, {} }, worker.bins, worker.visible);
  }
  const std::size_t added =
    BinSegments({ view, worker.candidates, worker.drawn }, worker.bins, worker.visible);
  return view.part.view.culling ? added : worker.candidates.size();
}

std::size_t CpuRasterizer::BinShort(std::size_t index, Worker& worker)
{
  // Such a fiblet has a mark as a whole.
  BlockView view = this->views[index];
  view.pyramid = nullptr;
  if (this->tasks[index].isMarked)
  {
    PlaceFiblets(view, worker.drawn);
    std::swap(worker.candidates, worker.drawn);
  }
  else
  {
    std::swap(worker.visible, worker.candidates);
    worker.candidates.clear();
    std::ranges::set_difference(
      worker.visible, worker.drawn, std::back_inserter(worker.candidates), ByRecord);
  }
  const std::size_t added = worker.candidates.size();
  std::erase_if(worker.candidates,
    [&](const FibletSegments& fiblet)
    {
      if (fiblet.HasTiles())
      {
        const auto [left, bottom, right, top] = fiblet.tiles;
        worker.bins.fiblets.Add({ static_cast<std::uint32_t>(index), fiblet.record, fiblet.coarse },
          { left, bottom, right, top }, worker.bins.columns, [](int, int) { return true; });
        worker.bins.pixels += PixelsOfAFiblet +
          std::uint64_t{ TilePixels } * std::max(right - left + top - bottom - 2, 0);
      }
      return fiblet.HasTiles();
    });
  worker.drawn.clear();
  BinSegments({ view, worker.candidates, {} }, worker.bins, worker.drawn);
  return added;
}

void CpuRasterizer::Run(std::size_t index, Worker& worker)
{
  Task& task = this->tasks[index];
  const BlockView& view = this->views[index];
  const FiberView& settings = view.part.view;
  const FibletMask::Block* mask = view.Mask();
  if (mask && mask->shown.empty())
  {
    return;
  }
  Memory& memory = *this->parts[task.part].memory;
  std::vector<FibletSegments>& marks = memory.MarksFor(settings)[view.index];
  const bool isLong = memory.pieces->IsLong(view.index);
  const auto isInStride = [&](const FibletSegments& mark)
  {
    return settings.fiberStride == 1 ||
      (view.FiberOf(mark.record) & (settings.fiberStride - 1)) == 0;
  };
  worker.drawn.clear();
  std::ranges::copy_if(marks, std::back_inserter(worker.drawn),
    [&](const FibletSegments& mark)
    {
      return settings.culling && (settings.coarse || !mark.coarse) &&
        (!mask || mask->Shows(mark.record)) && isInStride(mark);
    });
  worker.visible.clear();
  worker.candidates.clear();
  if (!task.isMarked)
  {
    CullBlock(view, *memory.pieces, worker.candidates);
  }
  task.drawnFiblets = isLong ? this->BinLong(index, worker) : this->BinShort(index, worker);
  if (!task.isMarked && settings.culling)
  {
    marks = worker.visible;
  }
}

void CpuRasterizer::FillBins(const Deadline& deadline)
{
  const std::size_t first = this->nextTask;
  const bool isMarked = this->tasks[first].isMarked;
  const std::size_t end = isMarked
    ? std::ranges::partition_point(this->tasks, &Task::isMarked) - this->tasks.begin()
    : this->tasks.size();
  const std::uint64_t limit = BatchPixels / this->workers.size();
  std::atomic<std::size_t> next = first;
  ForEach(this->workers.size(),
    [&](std::size_t index)
    {
      Worker& worker = this->workers[index];
      for (std::size_t task = next++; task < end; task = next++)
      {
        ++worker.bins.pixels;
        this->Run(task, worker);
        if (worker.bins.pixels >= limit || deadline.HasPassed())
        {
          break;
        }
      }
      worker.bins.fiblets.Sort(this->tiles.size());
      worker.bins.plain.Sort(this->tiles.size());
      worker.bins.painted.Sort(this->tiles.size());
    });
  for (; this->nextTask < std::min<std::size_t>(next, end); ++this->nextTask)
  {
    const Task& task = this->tasks[this->nextTask];
    this->parts[task.part].memory->drawnFiblets += task.drawnFiblets;
  }
}

void CpuRasterizer::ClearTile(Tile& tile)
{
  if (!tile.isDrawn && std::exchange(tile.isUsed[this->image], false))
  {
    this->images[this->image].Clear(tile.pixels);
  }
}

void CpuRasterizer::DrawTile(std::size_t index, std::size_t load)
{
  Tile& tile = this->tiles[index];
  this->ClearTile(tile);
  if (tile.isDrawn && load > TilePixels)
  {
    this->images[this->image].Prefetch(tile.pixels);
  }
  tile.isDrawn = tile.isUsed[this->image] = true;
  const RasterTile target{ this->images[this->image], index, tile.pixels, this->palettes,
    this->views };
  for (const Worker& worker : this->workers)
  {
    DrawBin(target, worker.bins);
  }
  if (this->nextTask < this->tasks.size())
  {
    MeasureTile(target, this->pyramid);
  }
}

void CpuRasterizer::DrawBins()
{
  // The fullest tiles go first, so that the threads finish together.
  std::vector<std::pair<std::size_t, std::size_t>> loads;
  for (std::size_t tile = 0; tile < this->tiles.size(); ++tile)
  {
    std::size_t load = 0;
    for (const Worker& worker : this->workers)
    {
      load += 8 * worker.bins.fiblets.In(tile).size() + worker.bins.plain.In(tile).size() +
        worker.bins.painted.In(tile).size();
    }
    if (load > 0)
    {
      loads.emplace_back(load, tile);
    }
  }
  std::sort(loads.rbegin(), loads.rend());
  std::atomic<std::size_t> next = 0;
  ForEach(loads.size(),
    [&](std::size_t)
    {
      const auto [load, tile] = loads[next++];
      this->DrawTile(tile, load);
    });
  for (Worker& worker : this->workers)
  {
    worker.bins.pixels = 0;
  }
  this->pyramid.Update();
}

bool CpuRasterizer::Continue(const Deadline& deadline)
{
  while (this->nextTask < this->tasks.size())
  {
    this->FillBins(deadline);
    this->DrawBins();
    if (deadline.HasPassed() && this->nextTask < this->tasks.size())
    {
      return false;
    }
  }
  for (Tile& tile : this->tiles)
  {
    this->ClearTile(tile);
  }
  return true;
}

DrawnKeys CpuRasterizer::Keys() const
{
  DrawnKeys drawn{ this->images[this->image], {} };
  for (const Tile& tile : this->tiles)
  {
    drawn.covered = tile.isDrawn ? Union(drawn.covered, tile.pixels) : drawn.covered;
  }
  return drawn;
}

std::uint64_t CpuRasterizer::DrawnFiblets(const void* owner) const
{
  const auto found = this->memories.find(owner);
  return found == this->memories.end() ? 0 : found->second.drawnFiblets;
}

}
