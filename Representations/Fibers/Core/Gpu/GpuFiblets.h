#pragma once

#include "Representations/Engine/GlObjects.h"
#include "Representations/Fibers/Core/FiberScene.h"

namespace tomotract
{

/// A store in storage buffers, as Shaders/Fibers/Fiblet.glsl reads it. It is cut into chunks of
/// whole blocks, so that every buffer and every draw stays within the driver's limits, and a shader
/// counts in 32 bits.
struct GpuFiblets
{
  /// Records are culled in groups of this many, all of one block.
  static constexpr std::uint32_t GroupSize = 32;
  /// Room for the palette, before the other paint words of a chunk.
  static constexpr std::size_t PaletteWords =
    FiberPaint::MaxPaletteSteps + FiberPaint::PaletteExtras;

  struct Chunk
  {
    std::size_t firstBlock = 0;
    std::size_t endBlock = 0;
    /// Counts over all chunks.
    std::uint32_t firstGroup = 0;
    std::uint32_t groups = 0;
    GlBuffer words;
  };

  /// Uploads the store, unless someone holds it in this context already, as when a subset is shown
  /// beside its source. Throws Error if it does not fit.
  static std::shared_ptr<const GpuFiblets> Of(
    const std::shared_ptr<const FibletStore>& store, const void* context);
  /// How many stores this process has uploaded.
  static std::uint64_t UploadCount();
  static std::uint64_t BufferLimit();
  static std::uint32_t GroupCount(const FibletBlock& block)
  {
    return (block.RecordCount() + GroupSize - 1) / GroupSize;
  }

  std::shared_ptr<const FibletStore> store;
  std::vector<Chunk> chunks;
  /// The mean length of a fiblet, in the block where that is greatest.
  double typicalLength = 0;
  /// Whether most are so long that their segments should be culled one by one.
  bool areLong = false;
};

}
