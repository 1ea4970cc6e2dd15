#include "Representations/Engine/GlDriver.h"
#include "Representations/Fibers/Core/Gpu/GpuBackend.h"

namespace tomotract
{
namespace
{

class MeshBackend : public GpuBackend
{
public:
  MeshBackend(const void* context, bool isExt, void* function)
    : GpuBackend(context, "#define FROM_DEPTHS\n")
    , usesExt(isExt)
    , drawFunction(function)
    , lines({ "Fibers/Fiblets.task.glsl", "Fibers/Fiblets.mesh.glsl", "Fibers/Fiblets.frag.glsl" },
        isExt ? "" : "#define NV_MESH\n")
  {
  }

private:
  void DrawPasses(GpuFrame frame, const FiberView& view) override
  {
    for (GlTexture* texture : { &this->firstPass, &this->secondPass, &this->depth })
    {
      texture->Resize(view.width, view.height);
    }
    this->DrawPass(frame, this->firstPass);
    if (view.culling)
    {
      this->BuildPyramid(frame, this->firstPass);
      frame.pass = CullingPass::Revealed;
      this->DrawPass(frame, this->secondPass);
    }
    this->framebuffer.Target(this->result.keys);
    this->merge.Use();
    this->merge.SetTexture("firstPass", 0, this->firstPass);
    this->merge.SetTexture("secondPass", 1, view.culling ? this->secondPass : this->firstPass);
    DrawRectangle(this->merge, 0, 0, view.width, view.height);
  }

  void DrawPass(const GpuFrame& frame, const GlTexture& fragments)
  {
    this->framebuffer.Target(fragments, &this->depth);
    // A depth past the far plane stands for no fragment.
    const GLuint empty[4] = { std::bit_cast<GLuint>(2.0F), 0, 0, 0 };
    const GLfloat farthest = 1;
    glClearBufferuiv(GL_COLOR, 0, empty);
    glClearBufferfv(GL_DEPTH, 0, &farthest);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LESS);
    this->lines.Use();
    this->ForEachSlice(frame, [this](std::uint32_t groups) { this->DrawTasks(groups); });
    glDisable(GL_DEPTH_TEST);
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
};

}

std::unique_ptr<FiberBackend> MakeMeshBackend(const void* context)
{
  const bool isExt = HasGlExtension("GL_EXT_mesh_shader");
  void* function = FindGlFunction(isExt ? "glDrawMeshTasksEXT" : "glDrawMeshTasksNV");
  return std::make_unique<MeshBackend>(context, isExt, function);
}

}
