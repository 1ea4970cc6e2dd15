#pragma once

#include "Representations/Fibers/Core/Gpu/GpuFiblets.h"

namespace tomotract
{

/// A scene in storage buffers: shared fiblets, and paint, a mask and marks of its own.
class GpuScene
{
public:
  explicit GpuScene(const void* glContext)
    : context(glContext)
  {
  }

  /// Uploads what has changed. Throws Error if it does not fit.
  void Update(const FiberScene& scene);

  const std::vector<GpuFiblets::Chunk>& Chunks() const { return this->fiblets->chunks; }
  const GpuFiblets& Fiblets() const { return *this->fiblets; }
  void Bind(std::size_t chunk) const;

private:
  struct Buffers
  {
    GlBuffer paint;
    GlBuffer mask;
    GlBuffer marks{ GlBuffer::Writer::Shaders };
  };

  const void* context;
  FiberScene uploaded;
  std::shared_ptr<const GpuFiblets> fiblets;
  /// One for each chunk.
  std::vector<Buffers> buffers;
};

}
