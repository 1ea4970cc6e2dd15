#include "Representations/Fibers/Core/Gpu/GpuFiblets.h"

#include "Common/Core/Errors.h"
#include "Representations/Fibers/Core/Cpu/PieceIndex.h"

#include <cstdlib>
#include <map>
#include <numeric>

namespace tomotract
{
namespace
{

using Chunk = GpuFiblets::Chunk;
constexpr std::uint32_t GroupSize = GpuFiblets::GroupSize;
/// The most work groups that one draw is sure to be allowed.
constexpr std::uint32_t MaxGroups = 65535;
constexpr std::size_t RecordBytes = sizeof(FibletAnchor) + sizeof(FibletCoding);

std::uint64_t uploadCount = 0;

struct GroupStart
{
  std::uint32_t firstCode;
  std::uint32_t firstPaintWord;
};

/// Leaves room for any paint, so that a change of color moves no fiblets.
std::vector<Chunk> PlanChunks(const FibletStore& store)
{
  const std::uint64_t limit = GpuFiblets::BufferLimit();
  std::vector<Chunk> chunks;
  std::uint32_t allGroups = 0;
  for (std::size_t next = 0; next < store.BlockCount();)
  {
    Chunk& chunk = chunks.emplace_back();
    chunk.firstBlock = next;
    chunk.firstGroup = allGroups;
    std::uint64_t codeBytes = 0;
    std::uint64_t paintWords = GpuFiblets::PaletteWords;
    for (; next < store.BlockCount(); ++next)
    {
      const FibletBlock& block = store.Block(next);
      const std::uint64_t groups = chunk.groups + GpuFiblets::GroupCount(block);
      codeBytes += block.codes.size();
      paintWords += block.PointCount() + block.FiberCount();
      const std::uint64_t largest = std::max(
        groups * (GroupSize * RecordBytes + sizeof(GroupStart)) + codeBytes + 15, 4 * paintWords);
      if (groups > MaxGroups || largest > limit)
      {
        break;
      }
      chunk.groups += GpuFiblets::GroupCount(block);
    }
    if (next == chunk.firstBlock)
    {
      throw Error("a block of fibers exceeds the driver's limit of " + std::to_string(limit) +
        " bytes for a buffer.");
    }
    chunk.endBlock = next;
    allGroups += chunk.groups;
  }
  return chunks;
}

double TypicalLengthIn(const FibletStore& store)
{
  double longest = 0;
  for (std::size_t index = 0; index < store.BlockCount(); ++index)
  {
    const FibletBlock& block = store.Block(index);
    longest = std::max(longest,
      std::accumulate(block.lengths.begin(), block.lengths.end(), 0.0) /
        std::max(block.RecordCount(), 1U));
  }
  return longest;
}

bool AreLongIn(const FibletStore& store)
{
  std::size_t count = 0;
  for (std::size_t index = 0; index < store.BlockCount(); ++index)
  {
    count += PieceShift(store.Block(index), store.Bounds()) > 0 ? 1 : 0;
  }
  return 2 * count > store.BlockCount();
}

void UploadGeometry(const FibletStore& store, Chunk& chunk)
{
  std::uint32_t firstCode = chunk.groups * sizeof(GroupStart);
  std::size_t codeBytes = firstCode;
  for (std::size_t index = chunk.firstBlock; index < chunk.endBlock; ++index)
  {
    codeBytes += store.Block(index).codes.size();
  }
  const std::size_t records = std::size_t{ chunk.groups } * GroupSize;
  const std::size_t codingsStart = records * sizeof(FibletAnchor);
  const std::size_t codesStart = records * RecordBytes;
  chunk.words.Allocate(codesStart + (codeBytes + 15) / 16 * 16);

  std::vector<GroupStart> starts;
  std::vector<FibletAnchor> anchors;
  for (std::size_t index = chunk.firstBlock; index < chunk.endBlock; ++index)
  {
    const FibletBlock& block = store.Block(index);
    const std::size_t first = starts.size() * GroupSize;
    anchors = block.anchors;
    anchors.resize(std::size_t{ GpuFiblets::GroupCount(block) } * GroupSize, { {}, -1 });
    chunk.words.Write(
      first * sizeof(FibletAnchor), std::span(anchors).size_bytes(), anchors.data());
    chunk.words.Write(codingsStart + first * sizeof(FibletCoding),
      std::span(block.codings).size_bytes(), block.codings.data());
    chunk.words.Write(codesStart + firstCode, block.codes.size(), block.codes.data());
    const std::uint64_t firstWord =
      GpuFiblets::PaletteWords + store.FirstFiber(index) - store.FirstFiber(chunk.firstBlock);
    starts.insert(starts.end(), GpuFiblets::GroupCount(block),
      { firstCode, static_cast<std::uint32_t>(firstWord) });
    firstCode += block.codes.size();
  }
  chunk.words.Write(codesStart, std::span(starts).size_bytes(), starts.data());
}

}

std::uint64_t GpuFiblets::UploadCount()
{
  return uploadCount;
}

std::uint64_t GpuFiblets::BufferLimit()
{
  GLint64 driverLimit = 0;
  glGetInteger64v(GL_MAX_SHADER_STORAGE_BLOCK_SIZE, &driverLimit);
  std::uint64_t limit = std::min<std::uint64_t>(driverLimit, std::uint64_t{ 1 } << 29U);
  if (const char* text = std::getenv("TOMOTRACT_MAX_BUFFER_BYTES"))
  {
    limit = std::min<std::uint64_t>(limit, std::strtoull(text, nullptr, 10));
  }
  return limit;
}

std::shared_ptr<const GpuFiblets> GpuFiblets::Of(
  const std::shared_ptr<const FibletStore>& store, const void* context)
{
  static std::map<std::pair<const void*, const void*>, std::weak_ptr<const GpuFiblets>> held;
  std::erase_if(held, [](const auto& entry) { return entry.second.expired(); });
  std::weak_ptr<const GpuFiblets>& entry = held[{ store.get(), context }];
  if (auto shared = entry.lock())
  {
    return shared;
  }
  const auto fiblets = std::make_shared<GpuFiblets>(
    GpuFiblets{ store, PlanChunks(*store), TypicalLengthIn(*store), AreLongIn(*store) });
  for (Chunk& chunk : fiblets->chunks)
  {
    UploadGeometry(*store, chunk);
  }
  ++uploadCount;
  entry = fiblets;
  return fiblets;
}

}
