#pragma once

#include "FiberBackend.h"

namespace tomotract
{

/// A scene in storage buffers, as Shaders/Fibers/Fiblet.glsl reads it. It is cut into chunks of
/// whole blocks, so that every buffer and every draw stays within the driver's limits, and a shader
/// counts in 32 bits.
class GpuFiblets
{
public:
  /// Records are culled in groups of this many, all of one block.
  static constexpr std::uint32_t GroupSize = 32;

  struct Chunk
  {
    /// Binds its buffers for the shaders.
    void Bind() const;

    std::size_t firstBlock = 0;
    std::size_t endBlock = 0;
    /// Counts over all chunks.
    std::uint32_t firstGroup = 0;
    std::uint32_t groups = 0;
    GlBuffer anchors;
    GlBuffer codings;
    GlBuffer codes;
    GlBuffer groupStarts;
    GlBuffer paint;
    GlBuffer marks;
  };

  /// Uploads what has changed. Throws Error if it does not fit.
  void Update(const FiberScene& scene);

  const std::vector<Chunk>& Chunks() const { return this->chunks; }

private:
  FiberScene uploaded;
  std::vector<Chunk> chunks;
};

}
