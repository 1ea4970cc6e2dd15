#include "Common/Core/Errors.h"
#include "GpuFiblets.h"
#include "Representations/Fibers/Core/FibletCulling.h"
#include "Representations/OpenGL/GlDriver.h"
#include "Representations/OpenGL/GlProgram.h"

namespace tomotract
{
namespace
{

constexpr std::string_view ExtExtension = "GL_EXT_mesh_shader";

/// The block of Shaders/Fibers/Frame.glsl.
struct FrameBlock
{
  FrameBlock(const FiberScene& scene, const FiberView& view, const ScreenProjection& projection,
    const DepthPyramid::Shape& pyramid)
    : forms(projection.forms)
    , planes(projection.planes)
    , across(projection.across)
    , weightSlope(projection.weightSlope)
    , along(projection.along)
    , slack(projection.slack)
    , size{ view.width, view.height }
    , pyramidCells{ pyramid.columns, pyramid.rows }
    , tolerance(scene.store->Tolerance())
    , coarsePixels(view.coarse ? CoarseFibletPixels : -1)
    , paintKind(scene.paint->kind)
    , paletteSteps(static_cast<int>(scene.paint->palette.size()) - FiberPaint::PaletteExtras)
  {
  }

  std::array<std::array<float, 4>, 4> forms;
  std::array<std::array<float, 4>, 6> planes;
  std::array<float, 3> across;
  float weightSlope;
  std::array<float, 3> along;
  float slack;
  std::array<std::int32_t, 2> size;
  std::array<std::int32_t, 2> pyramidCells;
  float tolerance;
  float coarsePixels;
  CullingPass pass = CullingPass::Everything;
  FiberPaint::Kind paintKind;
  std::int32_t paletteSteps;
  std::uint32_t firstGroup = 0;
  std::array<std::uint32_t, 2> padding{};
};
static_assert(sizeof(FrameBlock) == 240);

class MeshBackend : public FiberBackend
{
public:
  MeshBackend(bool isExt, void* function)
    : usesExt(isExt)
    , drawFunction(function)
    , lines({ "Fibers/Fiblets.task.glsl", "Fibers/Fiblets.mesh.glsl", "Fibers/Fiblets.frag.glsl" },
        isExt ? "" : "#define NV_MESH\n")
  {
  }

  void Draw(const FiberScene& scene, const FiberView& view) override
  {
    this->fiblets.Update(scene);
    const DepthPyramid::Shape shape(view.width, view.height);
    this->Resize(view, shape);
    this->pyramid.Bind(GL_SHADER_STORAGE_BUFFER, 5);
    const std::uint32_t none = 0;
    this->counter.Allocate(sizeof none, &none);
    this->counter.Bind(GL_SHADER_STORAGE_BUFFER, 7);

    FrameBlock frame(scene, view, ScreenProjection(view, scene.store->Bounds()), shape);
    frame.pass = view.culling ? CullingPass::Marked : CullingPass::Everything;
    this->DrawPass(frame, this->firstPass);
    if (view.culling)
    {
      this->BuildPyramid(frame, shape);
      frame.pass = CullingPass::Revealed;
      this->DrawPass(frame, this->secondPass);
    }

    this->framebuffer.Target(this->result.keys);
    this->merge.Use();
    this->merge.SetTexture("firstPass", 0, this->firstPass);
    this->merge.SetTexture("secondPass", 1, view.culling ? this->secondPass : this->firstPass);
    DrawRectangle(this->merge, 0, 0, view.width, view.height);
    if (const GLenum error = glGetError(); error != GL_NO_ERROR)
    {
      throw Error("drawing gave OpenGL error " + std::to_string(error) + ".");
    }
  }

  const VisibilityBuffer& Result() const override { return this->result; }

  std::uint64_t DrawnFiblets() const override
  {
    std::uint32_t count = 0;
    glMemoryBarrier(GL_BUFFER_UPDATE_BARRIER_BIT);
    this->counter.Read(sizeof count, &count);
    return count;
  }

private:
  void Resize(const FiberView& view, const DepthPyramid::Shape& shape)
  {
    for (GlTexture* texture : { &this->firstPass, &this->secondPass, &this->depth })
    {
      texture->Resize(view.width, view.height);
    }
    if (this->result.keys.Resize(view.width, view.height))
    {
      this->pyramid.Allocate(sizeof(std::uint32_t) * shape.LevelSize() * shape.levels);
      this->result.covered = { 0, 0, view.width, view.height };
    }
  }

  void SetFrame(const FrameBlock& frame)
  {
    this->frameUniforms.Allocate(sizeof frame, &frame);
    this->frameUniforms.Bind(GL_UNIFORM_BUFFER, 0);
  }

  void DrawPass(FrameBlock frame, const GlTexture& fragments)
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
    for (const GpuFiblets::Chunk& chunk : this->fiblets.Chunks())
    {
      frame.firstGroup = chunk.firstGroup;
      this->SetFrame(frame);
      chunk.Bind();
      if (this->usesExt)
      {
        reinterpret_cast<void (*)(GLuint, GLuint, GLuint)>(this->drawFunction)(chunk.groups, 1, 1);
      }
      else
      {
        reinterpret_cast<void (*)(GLuint, GLuint)>(this->drawFunction)(0, chunk.groups);
      }
    }
    glDisable(GL_DEPTH_TEST);
    glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT);
  }

  void BuildPyramid(const FrameBlock& frame, const DepthPyramid::Shape& shape)
  {
    this->SetFrame(frame);
    this->framebuffer.Target(this->secondPass);
    this->reduce.Use();
    this->reduce.SetTexture("fragments", 0, this->firstPass);
    for (int level = 0; level < shape.levels; ++level)
    {
      glUniform1i(this->reduce.Uniform("level"), level);
      glDispatchCompute((shape.columns + 7) / 8, (shape.rows + 7) / 8, 1);
      glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT);
    }
  }

  bool usesExt;
  void* drawFunction;
  GlProgram lines;
  GlProgram reduce{ "Fibers/Pyramid.comp.glsl" };
  GlProgram merge{ RectangleShader, "Fibers/MergePasses.frag.glsl" };
  GpuFiblets fiblets;
  GlBuffer frameUniforms;
  GlBuffer pyramid;
  GlBuffer counter;
  GlFramebuffer framebuffer;
  GlTexture firstPass{ GL_RGBA32UI };
  GlTexture secondPass{ GL_RGBA32UI };
  GlTexture depth{ GL_DEPTH_COMPONENT32F };
  VisibilityBuffer result;
};

}

bool HasMeshShaders()
{
  return HasGlExtension(ExtExtension) || HasGlExtension("GL_NV_mesh_shader");
}

std::unique_ptr<FiberBackend> MakeMeshBackend()
{
  const bool isExt = HasGlExtension(ExtExtension);
  void* function = FindGlFunction(isExt ? "glDrawMeshTasksEXT" : "glDrawMeshTasksNV");
  if (!HasMeshShaders() || !function)
  {
    throw Error("this OpenGL driver has no mesh shaders.");
  }
  return std::make_unique<MeshBackend>(isExt, function);
}

}
