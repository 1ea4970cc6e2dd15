#pragma once

#include "Representations/Engine/GlProgram.h"
#include "Representations/Fibers/Core/Gpu/GpuFrame.h"
#include "Representations/Fibers/Core/Gpu/GpuScene.h"

#include <functional>

namespace tomotract
{

/// What the mesh and compute back ends share: the buffers, and the pyramid between the passes.
class GpuBackend : public FiberBackend
{
public:
  void Draw(const FiberScene& scene, const FiberView& view) final;
  const VisibilityBuffer& Result() const final { return this->result; }
  std::uint64_t DrawnFiblets() const final;

protected:
  /// The words of Queue.glsl before the queue itself.
  static constexpr std::size_t QueueHeadWords = 5;

  /// `pyramidPrelude` says how Pyramid.comp.glsl reads what has been drawn.
  GpuBackend(const void* context, std::string_view pyramidPrelude);

  /// Fills `result.keys`, which has the size of the view.
  virtual void DrawPasses(GpuFrame frame, const FiberView& view) = 0;

  /// Calls `draw` with the number of groups, once each slice of a chunk is bound.
  void ForEachSlice(GpuFrame frame, const std::function<void(std::uint32_t)>& draw);
  void BuildPyramid(const GpuFrame& frame, const GlTexture& drawn);

  VisibilityBuffer result;
  GlFramebuffer framebuffer;
  GlBuffer queue{ GlBuffer::Writer::Shaders };

private:
  void SetFrame(const GpuFrame& frame);

  GpuScene buffers;
  GlProgram reduce;
  GlBuffer frameUniforms{ GlBuffer::Writer::HostOften };
  GlBuffer pyramid{ GlBuffer::Writer::Shaders };
  DepthPyramid::Shape shape;
  std::size_t queueWords = 0;
  std::uint32_t groupsInASlice = 1;
};

}
