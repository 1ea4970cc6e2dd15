#include "Representations/Fibers/Core/Gpu/GpuBackend.h"

namespace tomotract
{
namespace
{

class ComputeBackend : public GpuBackend
{
public:
  explicit ComputeBackend(const void* context)
    : GpuBackend(context, "")
  {
  }

private:
  void DrawPasses(GpuFrame frame, const FiberView& view) override
  {
    GLuint unit = 0;
    for (GlTexture* words : { &this->highWords, &this->lowWords })
    {
      words->Resize(view.width, view.height);
      this->framebuffer.Target(*words);
      const GLuint empty[4] = {};
      glClearBufferuiv(GL_COLOR, 0, empty);
      glBindImageTexture(unit++, words->Name(), 0, GL_FALSE, 0, GL_READ_WRITE, GL_R32UI);
    }
    this->framebuffer.Target(this->result.keys);

    this->DrawPass(frame);
    if (view.culling)
    {
      this->BuildPyramid(frame, this->highWords);
      GpuFrame revealed = frame;
      revealed.pass = CullingPass::Revealed;
      this->DrawPass(revealed);
    }
    // By now every fiblet that owns a pixel is marked.
    frame.isRepeat = 1;
    this->DrawPass(frame);

    this->join.Use();
    this->join.SetTexture("highWords", 0, this->highWords);
    this->join.SetTexture("lowWords", 1, this->lowWords);
    DrawRectangle(this->join, 0, 0, view.width, view.height);
    glMemoryBarrier(GL_FRAMEBUFFER_BARRIER_BIT);
  }

  void DrawPass(const GpuFrame& frame)
  {
    this->ForEachSlice(frame,
      [this](std::uint32_t groups)
      {
        const std::uint32_t emptyQueue[4] = { 0, GpuFiblets::GroupSize, 1, 0 };
        this->queue.Write(0, sizeof emptyQueue, emptyQueue);
        this->cull.Use();
        glDispatchCompute(groups, 1, 1);
        // The images may not change before the pyramid has read them.
        glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT | GL_COMMAND_BARRIER_BIT |
          GL_SHADER_IMAGE_ACCESS_BARRIER_BIT);
        this->lines.Use();
        glBindBuffer(GL_DISPATCH_INDIRECT_BUFFER, this->queue.Name());
        glDispatchComputeIndirect(0);
        // Nor may the next chunk refill the queue while this one reads it.
        glMemoryBarrier(GL_SHADER_IMAGE_ACCESS_BARRIER_BIT | GL_BUFFER_UPDATE_BARRIER_BIT |
          GL_SHADER_STORAGE_BARRIER_BIT);
      });
  }

  GlProgram cull{ "Fibers/CullFiblets.comp.glsl" };
  GlProgram lines{ "Fibers/DrawFiblets.comp.glsl" };
  GlProgram join{ RectangleShader, "Fibers/JoinWords.frag.glsl" };
  GlTexture highWords{ GL_R32UI };
  GlTexture lowWords{ GL_R32UI };
};

}

std::unique_ptr<FiberBackend> MakeComputeBackend(const void* context)
{
  return std::make_unique<ComputeBackend>(context);
}

}
