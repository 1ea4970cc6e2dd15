#include "Representations/Engine/GlDriver.h"
#include "Representations/Fibers/Core/Gpu/GpuBackend.h"

namespace tomotract
{
namespace
{

/// The rasterizer takes one place for a vertex, so each sample has passes of its own.
class MeshBackend : public GpuBackend
{
public:
  MeshBackend(const void* glContext, bool isExt, void* function)
    : GpuBackend(glContext, "#define FROM_DEPTHS\n")
    , usesExt(isExt)
    , drawFunction(function)
    , lines({ "Fibers/Fiblets.task.glsl", "Fibers/Fiblets.mesh.glsl", "Fibers/Fiblets.frag.glsl" },
        isExt ? "" : "#define NV_MESH\n")
  {
  }

  const GlTexture& Keys(int sample) override { return this->keys[sample]; }

private:
  void Plan(const FiberView& view) override
  {
    for (GlTexture* texture : { &this->firstPass, &this->secondPass, &this->depth })
    {
      texture->Resize(view.width, view.height);
    }
    for (int sample = 0; sample < view.samples; ++sample)
    {
      this->keys[sample].Resize(view.width, view.height);
      this->AddPass(
        view.culling ? CullingPass::Marked : CullingPass::Everything, sample, this->firstPass);
      if (view.culling)
      {
        this->AddPyramid(this->firstPass, 1);
        this->AddPass(CullingPass::Revealed, sample, this->secondPass);
      }
      this->AddStep([this, sample, isCulled = view.culling]
        { this->Merge(isCulled ? this->secondPass : this->firstPass, this->keys[sample]); });
    }
  }

  void AddPass(CullingPass pass, int sample, const GlTexture& fragments)
  {
    this->AddStep(
      [this, &fragments]
      {
        this->framebuffer.Target(fragments, &this->depth);
        // A depth past the far plane stands for no fragment.
        const GLuint empty[4] = { std::bit_cast<GLuint>(2.0F), 0, 0, 0 };
        const GLfloat farthest = 1;
        glClearBufferuiv(GL_COLOR, 0, empty);
        glClearBufferfv(GL_DEPTH, 0, &farthest);
      });
    this->AddSlices(
      [=](GpuFrame& frame)
      {
        frame.pass = pass;
        frame.counts = sample == 0 ? 1 : 0;
        frame.shifts[0] = frame.shifts[sample];
      },
      [this, &fragments](std::uint32_t groups, GlBuffer&)
      {
        this->framebuffer.Target(fragments, &this->depth);
        glEnable(GL_DEPTH_TEST);
        glDepthFunc(GL_LESS);
        this->lines.Use();
        this->DrawTasks(groups);
        glDisable(GL_DEPTH_TEST);
      });
  }

  void Merge(const GlTexture& second, const GlTexture& target)
  {
    this->framebuffer.Target(target);
    this->merge.Use();
    this->merge.SetTexture("firstPass", 0, this->firstPass);
    this->merge.SetTexture("secondPass", 1, second);
    DrawRectangle(this->merge, 0, 0, target.Width(), target.Height());
  }

  void DrawTasks(std::uint32_t count) const
  {
    if (this->usesExt)
    {
      reinterpret_cast<void (*)(GLuint, GLuint, GLuint)>(this->drawFunction)(count, 1, 1);
    }
    else
    {
      reinterpret_cast<void (*)(GLuint, GLuint)>(this->drawFunction)(0, count);
    }
  }

  bool usesExt;
  void* drawFunction;
  GlProgram lines;
  GlProgram merge{ RectangleShader, "Fibers/MergePasses.frag.glsl" };
  GlTexture firstPass{ GL_RGBA32UI };
  GlTexture secondPass{ GL_RGBA32UI };
  GlTexture depth{ GL_DEPTH_COMPONENT32F };
  std::array<GlTexture, MaxSamples> keys{ GlTexture(GL_RG32UI), GlTexture(GL_RG32UI),
    GlTexture(GL_RG32UI), GlTexture(GL_RG32UI) };
};

}

std::unique_ptr<GpuBackend> MakeMeshBackend(const void* context)
{
  const bool isExt = HasGlExtension("GL_EXT_mesh_shader");
  void* function = FindGlFunction(isExt ? "glDrawMeshTasksEXT" : "glDrawMeshTasksNV");
  return std::make_unique<MeshBackend>(context, isExt, function);
}

}
