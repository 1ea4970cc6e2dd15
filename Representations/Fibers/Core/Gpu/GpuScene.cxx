#include "Representations/Fibers/Core/Gpu/GpuScene.h"

#include "Common/Core/Errors.h"

namespace tomotract
{
namespace
{

using Chunk = GpuFiblets::Chunk;
using Words = std::vector<std::uint32_t>;

/// In the layout of Paint.glsl.
void UploadPaint(
  const FibletStore& store, const FiberPaint& paint, const Chunk& chunk, GlBuffer& buffer)
{
  const std::uint64_t first = store.FirstFiber(chunk.firstBlock);
  const std::uint64_t end = store.FirstFiber(chunk.endBlock);
  Words head = paint.palette;
  head.resize(GpuFiblets::PaletteWords);
  std::span<const std::uint32_t> tail;
  if (paint.IsPerPoint())
  {
    tail = std::span(paint.words)
             .subspan(paint.firstWords[first], paint.firstWords[end] - paint.firstWords[first]);
    const std::uint64_t shift = head.size() + (end - first) - paint.firstWords[first];
    for (std::uint64_t fiber = first; fiber < end; ++fiber)
    {
      const auto [block, index] = store.FindFiber(fiber);
      head.push_back(static_cast<std::uint32_t>(
        paint.firstWords[fiber] + shift - store.Block(block).starts[index].point));
    }
  }
  else if (paint.kind == FiberPaint::Kind::FiberColors)
  {
    tail = std::span(paint.words).subspan(first, end - first);
  }
  const std::size_t headBytes = std::span(head).size_bytes();
  buffer.Allocate(headBytes + tail.size_bytes());
  buffer.Write(0, headBytes, head.data());
  buffer.Write(headBytes, tail.size_bytes(), tail.data());
}

std::uint32_t GroupBits(const std::vector<FibletMarks>& marks, std::size_t group)
{
  const auto half = [&marks](std::size_t index)
  { return index < marks.size() ? marks[index] : 0U; };
  return half(2 * group) | half(2 * group + 1) << RecordsPerMarks;
}

/// In the layout of Mask.glsl.
void UploadMask(
  const FibletStore& store, const FibletMask& mask, const Chunk& chunk, GlBuffer& buffer)
{
  Words words(mask.blocks.empty() ? 1 : std::size_t{ 3 } * chunk.groups);
  std::size_t next = 0;
  for (std::size_t index = chunk.firstBlock; index < chunk.endBlock && !mask.blocks.empty();
       ++index)
  {
    const FibletMask::Block& block = mask.blocks[index];
    auto bounds = static_cast<std::uint32_t>(words.size());
    const auto firstToggle = static_cast<std::uint32_t>(bounds + block.toggleStarts.size());
    for (const std::uint32_t start : block.toggleStarts)
    {
      words.push_back(firstToggle + start);
    }
    for (const float toggle : block.toggles)
    {
      words.push_back(std::bit_cast<std::uint32_t>(toggle));
    }
    for (std::uint32_t group = 0; group < GpuFiblets::GroupCount(store.Block(index)); ++group)
    {
      words[next++] = GroupBits(block.shown, group);
      words[next++] = GroupBits(block.cut, group);
      words[next++] = bounds;
      bounds += std::popcount(GroupBits(block.cut, group));
    }
  }
  if (std::span(words).size_bytes() > GpuFiblets::BufferLimit())
  {
    throw Error("the cut crosses the fibers too often for the driver's buffers.");
  }
  buffer.Allocate(std::span(words).size_bytes(), words.data());
}

}

void GpuScene::Update(const FiberScene& scene)
{
  FiberScene before = std::exchange(this->uploaded, {});
  if (scene.store != before.store)
  {
    before = {};
    this->fiblets.reset();
    this->fiblets = GpuFiblets::Of(scene.store, this->context);
    this->buffers = std::vector<Buffers>(this->Chunks().size());
  }
  for (std::size_t index = 0; index < this->buffers.size(); ++index)
  {
    const Chunk& chunk = this->Chunks()[index];
    if (!before.store)
    {
      const Words noMarks(std::size_t{ chunk.groups } * GpuFiblets::GroupSize / 4);
      this->buffers[index].marks.Allocate(std::span(noMarks).size_bytes(), noMarks.data());
    }
    if (scene.paint != before.paint)
    {
      UploadPaint(*scene.store, *scene.paint, chunk, this->buffers[index].paint);
    }
    if (scene.mask != before.mask)
    {
      UploadMask(*scene.store, *scene.mask, chunk, this->buffers[index].mask);
    }
  }
  this->uploaded = scene;
}

void GpuScene::Bind(std::size_t chunk) const
{
  this->Chunks()[chunk].words.Bind(GL_SHADER_STORAGE_BUFFER, 0);
  this->buffers[chunk].paint.Bind(GL_SHADER_STORAGE_BUFFER, 4);
  this->buffers[chunk].marks.Bind(GL_SHADER_STORAGE_BUFFER, 6);
  this->buffers[chunk].mask.Bind(GL_SHADER_STORAGE_BUFFER, 7);
}

}
