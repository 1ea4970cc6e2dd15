#pragma once

#include "Representations/Engine/GlProgram.h"
#include "Representations/Fibers/Core/Gpu/GpuFrame.h"
#include "Representations/Fibers/Core/Gpu/GpuScene.h"

#include <deque>
#include <map>

namespace tomotract
{

/// Fills keys by shaders, in steps between which others may draw. It lives in one OpenGL context,
/// works in a GlScope, and throws Error if the driver cannot do it.
class GpuBackend
{
public:
  virtual ~GpuBackend() = default;

  /// There is at least one part, and no two have the same owner. A step has no more than
  /// `workLimit` fetches or fragments.
  void Begin(const std::vector<FiberPart>& newParts, int workLimit = WorkInASubmission);
  /// True once the keys are complete.
  bool Continue(const Deadline& deadline = Deadline());
  void Forget(const void* owner);

  /// A GL_RG32UI texture, which the next call may overwrite.
  virtual const GlTexture& Keys(int sample) = 0;
  /// How many fiblets of the last frame were decoded.
  std::uint64_t DrawnFiblets(const void* owner) const;

protected:
  /// The words of Queue.glsl before the queue itself.
  static constexpr std::size_t QueueHeadWords = 5;

  /// `pyramidPrelude` says how Pyramid.comp.glsl reads what has been drawn.
  GpuBackend(const void* glContext, std::string_view pyramidPrelude);

  /// Adds the steps of a frame. Each sets all the state that it needs.
  virtual void Plan(const FiberView& view) = 0;
  void AddStep(std::function<void()> step) { this->steps.push_back(std::move(step)); }
  /// Adds a step for each slice of each part. It calls `draw` with the number of groups and the
  /// queue, once the slice is bound with a frame that `adjust` has had.
  void AddSlices(const std::function<void(GpuFrame&)>& adjust,
    const std::function<void(std::uint32_t, GlBuffer&)>& draw);
  /// `drawn` has `samples` pictures, two in a row.
  void AddPyramid(const GlTexture& drawn, int samples);

  GlFramebuffer framebuffer;

private:
  /// What is kept of a part from frame to frame.
  struct Memory
  {
    explicit Memory(const void* glContext)
      : buffers(glContext)
    {
    }

    GpuScene buffers;
    GlBuffer queue{ GlBuffer::Writer::Shaders };
    std::size_t queueWords = 0;
  };
  struct Part
  {
    GpuFrame frame;
    Memory* memory;
    std::uint32_t groupsInASlice;
  };

  Memory& Upload(const FiberPart& part);
  void SetFrame(const GpuFrame& frame);

  const void* context;
  std::map<const void*, Memory> memories;
  std::vector<Part> parts;
  std::deque<std::function<void()>> steps;
  GlProgram reduce;
  GlBuffer frameUniforms{ GlBuffer::Writer::HostOften };
  GlBuffer pyramid{ GlBuffer::Writer::Shaders };
  DepthPyramid::Shape shape;
};

/// These throw Error if the driver rejects our shaders. Back ends with the same `context`, any
/// address that stands for it, share their fiblets.
std::unique_ptr<GpuBackend> MakeMeshBackend(const void* context);
std::unique_ptr<GpuBackend> MakeComputeBackend(const void* context);

}
