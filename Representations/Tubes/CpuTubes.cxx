#include "TubeBackend.h"

namespace tomotract::tubes
{
namespace
{

class CpuTubes : public Backend
{
public:
  void Draw(const Tubes& tubes, const FiberFrame& frame, const FiberCamera& camera,
    const GlScope& scope, FiberLayer* layer) override
  {
    const int stride = frame.coarse ? 2 : 1;
    // ParaView asks again whenever anything in the view changes, such as a widget.
    if (auto wanted = std::tuple(tubes, frame, camera); wanted != this->traced)
    {
      this->traced = {};
      this->Trace(MakeJob(tubes, frame, camera, stride), camera);
      this->traced = std::move(wanted);
    }
    const std::string prelude = OutputPrelude(layer);
    const std::initializer_list<std::string_view> files = { RectangleShader,
      "Tubes/Show.frag.glsl" };
    const GlProgram& program = this->programs.try_emplace(prelude, files, prelude).first->second;
    program.Use();
    program.SetTexture("rays", 0, this->texture);
    glUniform1i(program.Uniform("strideShift"), stride / 2);
    DrawRays(program, this->area, stride, camera, scope, layer);
  }

private:
  void Trace(const Job& job, const FiberCamera& camera)
  {
    this->texture.Resize(camera.width, camera.height);
    this->area = job.rays.area.IsEmpty() ? PixelRect() : job.rays.area;
    if (this->area.IsEmpty())
    {
      return;
    }
    TraceTubes(job, this->pixels);
    this->texture.Bind(0);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);
    glTexSubImage2D(GL_TEXTURE_2D, 0, this->area.lowX, this->area.lowY, this->area.Width(),
      this->area.Height(), GL_RG_INTEGER, GL_UNSIGNED_INT, this->pixels.data());
  }

  std::tuple<Tubes, FiberFrame, FiberCamera> traced;
  PixelRect area;
  std::vector<Pixel> pixels;
  GlTexture texture{ GL_RG32UI };
  std::map<std::string, GlProgram> programs;
};

}

std::unique_ptr<Backend> MakeCpuBackend()
{
  return std::make_unique<CpuTubes>();
}

}
