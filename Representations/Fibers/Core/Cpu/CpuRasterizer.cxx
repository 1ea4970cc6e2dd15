#include "Representations/Fibers/Core/Cpu/CpuRasterizer.h"

#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <atomic>

namespace tomotract
{
namespace
{

/// Bins are drawn when they hold about this many fiblets. It bounds their memory, and in a first
/// frame it lets the fiblets drawn early hide most of the others.
constexpr std::size_t BatchFiblets = std::size_t{ 1 } << 17U;

/// A block's marks start on a word of their own, so that no two threads share one.
std::size_t FirstMarks(const FibletStore& store, std::size_t block)
{
  return store.FirstRecord(block) / RecordsPerMarks + block;
}

}

struct CpuRasterizer::Frame
{
  const FibletStore& store;
  const FiberPaint& paint;
  const FibletMask& mask;
  const FiberView& view;
  ScreenProjection projection;
};

struct CpuRasterizer::Workers
{
  struct Worker
  {
    std::vector<FibletCandidate> candidates;
    /// One for each tile.
    std::vector<std::vector<FibletJob>> bins;
  };
  tbb::enumerable_thread_specific<Worker> all;
};

CpuRasterizer::CpuRasterizer()
  : workers(std::make_unique<Workers>())
{
}

CpuRasterizer::~CpuRasterizer() = default;

void CpuRasterizer::Draw(
  const FibletStore& store, const FiberPaint& paint, const FibletMask& mask, const FiberView& view)
{
  this->Prepare(store, view);
  const Frame frame{ store, paint, mask, view, ScreenProjection(view, store.Bounds()) };
  if (view.culling)
  {
    this->RunPass(frame, CullingPass::Marked);
    this->RunPass(frame, CullingPass::Revealed);
  }
  else
  {
    this->RunPass(frame, CullingPass::Everything);
  }
}

PixelRect CpuRasterizer::CoveredPixels() const
{
  PixelRect covered;
  for (const Tile& tile : this->tiles)
  {
    covered = Union(covered, tile.covered);
  }
  return covered;
}

void CpuRasterizer::Prepare(const FibletStore& store, const FiberView& view)
{
  if (view.width != this->width || view.height != this->height)
  {
    this->tiles.clear();
    this->width = this->height = 0;
    this->keys = std::vector<VisibilityKey>(static_cast<std::size_t>(view.width) * view.height);
    this->width = view.width;
    this->height = view.height;
    // A fiblet is decoded for each tile that it may touch, so tiles are as large as the threads
    // allow.
    this->tileShift =
      tbb::this_task_arena::max_concurrency() <= 4 ? MaxTileShift : MaxTileShift - 1;
    const int size = 1 << this->tileShift;
    this->tileColumns = (view.width + size - 1) / size;
    for (int y = 0; y < view.height; y += size)
    {
      for (int x = 0; x < view.width; x += size)
      {
        this->tiles.push_back(
          { { x, y, std::min(x + size, view.width), std::min(y + size, view.height) }, {} });
      }
    }
  }
  tbb::parallel_for(std::size_t{ 0 }, this->tiles.size(),
    [this](std::size_t index)
    {
      PixelRect& covered = this->tiles[index].covered;
      for (std::ptrdiff_t y = covered.lowY; y < covered.highY; ++y)
      {
        std::fill_n(this->keys.begin() + y * this->width + covered.lowX, covered.Width(), 0);
      }
      covered = {};
    });
  for (Workers::Worker& worker : this->workers->all)
  {
    worker.bins.resize(this->tiles.size());
    for (std::vector<FibletJob>& bin : worker.bins)
    {
      bin.clear();
    }
  }
  this->pyramid.Reset(view.width, view.height);
  // Marks left by another store are only a poor guess.
  this->marks.resize(FirstMarks(store, store.BlockCount()));
  this->drawnFiblets = 0;
}

void CpuRasterizer::RunPass(const Frame& frame, CullingPass pass)
{
  const FibletStore& store = frame.store;
  const std::size_t limit = pass == CullingPass::Revealed ? BatchFiblets / 2 : 8 * BatchFiblets;
  std::size_t binned = 0;
  for (std::size_t first = 0, end = 0; first < store.BlockCount(); first = end)
  {
    while (
      end < store.BlockCount() && store.FirstRecord(end) - store.FirstRecord(first) < BatchFiblets)
    {
      ++end;
    }
    binned += this->BinBlocks(frame, pass, first, end);
    if (binned >= limit || (end == store.BlockCount() && binned > 0))
    {
      this->DrawBins(frame);
      this->pyramid.Update();
      binned = 0;
    }
  }
}

std::size_t CpuRasterizer::BinBlocks(
  const Frame& frame, CullingPass pass, std::size_t first, std::size_t end)
{
  std::atomic<std::size_t> fiblets = 0;
  std::atomic<std::size_t> jobs = 0;
  const CullingFrame culling{ frame.view, frame.projection, this->pyramid };
  tbb::parallel_for(first, end,
    [&](std::size_t block)
    {
      Workers::Worker& worker = this->workers->all.local();
      worker.bins.resize(this->tiles.size());
      worker.candidates.clear();
      CullBlock(frame.store.Block(block),
        frame.mask.blocks.empty() ? nullptr : &frame.mask.blocks[block], culling, pass,
        &this->marks[FirstMarks(frame.store, block)], worker.candidates);
      const int shift = this->tileShift;
      std::size_t added = 0;
      for (const FibletCandidate& fiblet : worker.candidates)
      {
        const FibletJob job{ static_cast<std::uint32_t>(block), fiblet.record, fiblet.cut,
          fiblet.coarse };
        for (int y = fiblet.low[1] >> shift; y <= fiblet.high[1] >> shift; ++y)
        {
          for (int x = fiblet.low[0] >> shift; x <= fiblet.high[0] >> shift; ++x, ++added)
          {
            worker.bins[y * this->tileColumns + x].push_back(job);
          }
        }
      }
      fiblets += worker.candidates.size();
      jobs += added;
    });
  this->drawnFiblets += fiblets;
  return jobs;
}

void CpuRasterizer::DrawBins(const Frame& frame)
{
  // The fullest tiles go first, so that the threads finish together.
  std::vector<std::pair<std::size_t, std::size_t>> loads;
  for (std::size_t tile = 0; tile < this->tiles.size(); ++tile)
  {
    std::size_t load = 0;
    for (const Workers::Worker& worker : this->workers->all)
    {
      load += worker.bins[tile].size();
    }
    if (load > 0)
    {
      loads.emplace_back(load, tile);
    }
  }
  std::sort(loads.rbegin(), loads.rend());

  std::atomic<std::size_t> next = 0;
  tbb::parallel_for(std::size_t{ 0 }, loads.size(),
    [&](std::size_t)
    {
      const std::size_t index = loads[next++].second;
      Tile& tile = this->tiles[index];
      const RasterTile target{ frame.store, frame.paint, frame.mask, frame.projection,
        this->keys.data(), this->width, tile.pixels };
      for (Workers::Worker& worker : this->workers->all)
      {
        DrawFiblets(target, worker.bins[index]);
        worker.bins[index].clear();
      }
      this->MeasureTile(tile);
    });
}

void CpuRasterizer::MeasureTile(Tile& tile)
{
  constexpr int cell = DepthPyramid::CellPixels;
  const std::span<std::int32_t> cells = this->pyramid.Cells();
  const int columns = this->pyramid.GetShape().columns;
  for (int y = tile.pixels.lowY; y < tile.pixels.highY; y += cell)
  {
    for (int x = tile.pixels.lowX; x < tile.pixels.highX; x += cell)
    {
      const PixelRect pixels{ x, y, std::min(x + cell, this->width),
        std::min(y + cell, this->height) };
      VisibilityKey least = ~VisibilityKey{ 0 };
      VisibilityKey any = 0;
      for (std::ptrdiff_t row = pixels.lowY; row < pixels.highY; ++row)
      {
        for (const VisibilityKey key :
          std::span(this->keys).subspan(row * this->width + x, pixels.Width()))
        {
          least = std::min(least, key);
          any |= key;
        }
      }
      cells[y / cell * columns + x / cell] = ClosenessOf(least);
      if (any != 0)
      {
        tile.covered = Union(tile.covered, pixels);
      }
    }
  }
}

}
