#include "GpuFiblets.h"

#include "Common/Core/Errors.h"

#include <cstdlib>

namespace tomotract
{
namespace
{

using Chunk = GpuFiblets::Chunk;
constexpr std::uint32_t GroupSize = GpuFiblets::GroupSize;
/// The most work groups that one draw is sure to be allowed.
constexpr std::uint32_t MaxGroups = 65535;
/// Room for the palette, before the paint words of a chunk.
constexpr std::size_t PaletteWords = FiberPaint::MaxPaletteSteps + FiberPaint::PaletteExtras;

std::uint32_t GroupCount(const FibletBlock& block)
{
  return (block.RecordCount() + GroupSize - 1) / GroupSize;
}

std::uint64_t BufferLimit()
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

/// Leaves room for any paint, so that a change of color moves no fiblets.
std::vector<Chunk> PlanChunks(const FibletStore& store)
{
  const std::uint64_t limit = BufferLimit();
  std::vector<Chunk> chunks;
  std::uint32_t allGroups = 0;
  for (std::size_t next = 0; next < store.BlockCount();)
  {
    Chunk& chunk = chunks.emplace_back();
    chunk.firstBlock = next;
    chunk.firstGroup = allGroups;
    std::uint64_t codeBytes = 0;
    std::uint64_t paintWords = PaletteWords;
    for (; next < store.BlockCount(); ++next)
    {
      const FibletBlock& block = store.Block(next);
      const std::uint64_t groups = chunk.groups + GroupCount(block);
      codeBytes += block.codes.size();
      paintWords += std::max(block.PointCount(), block.FiberCount());
      if (groups > MaxGroups ||
        std::max({ groups * GroupSize * sizeof(FibletAnchor), codeBytes + 3, 4 * paintWords }) >
          limit)
      {
        break;
      }
      chunk.groups += GroupCount(block);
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

void UploadGeometry(const FibletStore& store, Chunk& chunk)
{
  std::size_t codeBytes = 0;
  for (std::size_t index = chunk.firstBlock; index < chunk.endBlock; ++index)
  {
    codeBytes += store.Block(index).codes.size();
  }
  const std::size_t records = std::size_t{ chunk.groups } * GroupSize;
  chunk.anchors.Allocate(records * sizeof(FibletAnchor));
  chunk.codings.Allocate(records * sizeof(FibletCoding));
  chunk.codes.Allocate((codeBytes + 3) / 4 * 4);

  std::vector<std::array<std::uint32_t, 4>> starts;
  std::uint32_t firstCode = 0;
  std::vector<FibletAnchor> anchors;
  for (std::size_t index = chunk.firstBlock; index < chunk.endBlock; ++index)
  {
    const FibletBlock& block = store.Block(index);
    const std::size_t first = starts.size() * GroupSize;
    anchors = block.anchors;
    anchors.resize(std::size_t{ GroupCount(block) } * GroupSize, { {}, -1 });
    chunk.anchors.Write(
      first * sizeof(FibletAnchor), std::span(anchors).size_bytes(), anchors.data());
    chunk.codings.Write(
      first * sizeof(FibletCoding), std::span(block.codings).size_bytes(), block.codings.data());
    chunk.codes.Write(firstCode, block.codes.size(), block.codes.data());
    const auto word = [](std::uint64_t place)
    { return static_cast<std::uint32_t>(PaletteWords + place); };
    starts.insert(starts.end(), GroupCount(block),
      { firstCode, word(store.FirstFiber(index) - store.FirstFiber(chunk.firstBlock)),
        word(store.FirstPoint(index) - store.FirstPoint(chunk.firstBlock)), 0 });
    firstCode += block.codes.size();
  }
  chunk.groupStarts.Allocate(std::span(starts).size_bytes(), starts.data());
  const std::vector<std::uint32_t> noMarks(chunk.groups);
  chunk.marks.Allocate(std::span(noMarks).size_bytes(), noMarks.data());
}

void UploadPaint(const FibletStore& store, const FiberPaint& paint, Chunk& chunk)
{
  std::span<const std::uint32_t> words;
  if (paint.kind != FiberPaint::Kind::None)
  {
    const auto place = [&](std::size_t block)
    { return paint.IsPerPoint() ? store.FirstPoint(block) : store.FirstFiber(block); };
    words = std::span(paint.words)
              .subspan(place(chunk.firstBlock), place(chunk.endBlock) - place(chunk.firstBlock));
  }
  chunk.paint.Allocate(4 * PaletteWords + words.size_bytes());
  chunk.paint.Write(0, std::span(paint.palette).size_bytes(), paint.palette.data());
  chunk.paint.Write(4 * PaletteWords, words.size_bytes(), words.data());
}

}

void GpuFiblets::Chunk::Bind() const
{
  this->anchors.Bind(GL_SHADER_STORAGE_BUFFER, 0);
  this->codings.Bind(GL_SHADER_STORAGE_BUFFER, 1);
  this->codes.Bind(GL_SHADER_STORAGE_BUFFER, 2);
  this->groupStarts.Bind(GL_SHADER_STORAGE_BUFFER, 3);
  this->paint.Bind(GL_SHADER_STORAGE_BUFFER, 4);
  this->marks.Bind(GL_SHADER_STORAGE_BUFFER, 6);
}

void GpuFiblets::Update(const FiberScene& scene)
{
  if (scene == this->uploaded)
  {
    return;
  }
  if (scene.store != std::exchange(this->uploaded, {}).store)
  {
    this->chunks = PlanChunks(*scene.store);
    for (Chunk& chunk : this->chunks)
    {
      UploadGeometry(*scene.store, chunk);
    }
  }
  for (Chunk& chunk : this->chunks)
  {
    UploadPaint(*scene.store, *scene.paint, chunk);
  }
  this->uploaded = scene;
}

}
