#include "Representations/Fibers/Core/Gpu/GpuBackend.h"

namespace tomotract
{
namespace
{

/// Its images have a picture for each sample, two in a row, which one decoding serves.
class ComputeBackend : public GpuBackend
{
public:
  explicit ComputeBackend(const void* glContext)
    : GpuBackend(glContext, "")
  {
  }

  const GlTexture& Keys(int sample) override
  {
    this->framebuffer.Target(this->keys);
    this->join.Use();
    this->join.SetTexture("highWords", 0, this->highWords);
    this->join.SetTexture("lowWords", 1, this->lowWords);
    glUniform2i(this->join.Uniform("corner"), sample % 2 * this->keys.Width(),
      sample / 2 * this->keys.Height());
    DrawRectangle(this->join, 0, 0, this->keys.Width(), this->keys.Height());
    return this->keys;
  }

private:
  void Plan(const FiberView& view) override
  {
    const int side = view.samples > 1 ? 2 : 1;
    // A draft leaves the room for all samples, which the next still frame will need again.
    const bool hasRoom =
      !this->keys.Resize(view.width, view.height) && this->highWords.Width() >= side * view.width;
    glMemoryBarrier(GL_FRAMEBUFFER_BARRIER_BIT);
    for (GlTexture* words : { &this->highWords, &this->lowWords })
    {
      if (!hasRoom)
      {
        words->Resize(side * view.width, side * view.height);
      }
      this->framebuffer.Target(*words);
      const GLuint empty[4] = {};
      glClearBufferuiv(GL_COLOR, 0, empty);
    }
    this->framebuffer.Target(this->keys);

    const CullingPass first = view.culling ? CullingPass::Marked : CullingPass::Everything;
    this->AddPass(first, false);
    if (view.culling)
    {
      this->AddPyramid(this->highWords, view.samples);
      this->AddPass(CullingPass::Revealed, false);
    }
    // By now every segment that owns a pixel is marked.
    this->AddPass(first, true);
  }

  void AddPass(CullingPass pass, bool isRepeat)
  {
    this->AddSlices(
      [=](GpuFrame& frame)
      {
        frame.pass = pass;
        frame.isRepeat = isRepeat ? 1 : 0;
        frame.counts = isRepeat ? 0 : 1;
      },
      [this](std::uint32_t groups, GlBuffer& queue) { this->DrawSlice(groups, queue); });
  }

  void DrawSlice(std::uint32_t groups, GlBuffer& queue)
  {
    glBindImageTexture(0, this->highWords.Name(), 0, GL_FALSE, 0, GL_READ_WRITE, GL_R32UI);
    glBindImageTexture(1, this->lowWords.Name(), 0, GL_FALSE, 0, GL_READ_WRITE, GL_R32UI);
    const std::uint32_t emptyQueue[4] = { 0, GpuFiblets::GroupSize, 1, 0 };
    queue.Write(0, sizeof emptyQueue, emptyQueue);
    this->cull.Use();
    glDispatchCompute(groups, 1, 1);
    // The images may not change before the pyramid has read them.
    glMemoryBarrier(
      GL_SHADER_STORAGE_BARRIER_BIT | GL_COMMAND_BARRIER_BIT | GL_SHADER_IMAGE_ACCESS_BARRIER_BIT);
    this->lines.Use();
    glBindBuffer(GL_DISPATCH_INDIRECT_BUFFER, queue.Name());
    glDispatchComputeIndirect(0);
    // Nor may the next slice refill the queue while this one reads it.
    glMemoryBarrier(GL_SHADER_IMAGE_ACCESS_BARRIER_BIT | GL_BUFFER_UPDATE_BARRIER_BIT |
      GL_SHADER_STORAGE_BARRIER_BIT);
  }

  GlProgram cull{ "Fibers/CullFiblets.comp.glsl" };
  GlProgram lines{ "Fibers/DrawFiblets.comp.glsl" };
  GlProgram join{ RectangleShader, "Fibers/JoinWords.frag.glsl" };
  GlTexture highWords{ GL_R32UI };
  GlTexture lowWords{ GL_R32UI };
  GlTexture keys{ GL_RG32UI };
};

}

std::unique_ptr<GpuBackend> MakeComputeBackend(const void* context)
{
  return std::make_unique<ComputeBackend>(context);
}

}
