#include "Representations/Tubes/Core/TubePainter.h"

namespace tomotract::tubes
{

TubePainter::TubePainter(const Tubes& shown, Monitor warnings)
  : tubes(shown)
  , monitor(std::move(warnings))
{
}

FiberCamera TubePainter::CameraFor(const Camera& view, const FiberFrame& frame)
{
  return FiberCamera(view.After(Translation(frame.scene.store->WorldOrigin())));
}

void TubePainter::Paint(
  const FiberFrame& frame, const FiberCamera& camera, const GlScope& scope, FiberLayer* layer)
{
  const int stride = frame.coarse ? 2 : 1;
  // ParaView asks again whenever anything in the view changes, such as a widget.
  if (auto wanted = std::tuple(this->tubes, frame, camera); wanted != this->traced)
  {
    this->traced = {};
    const Job job = MakeJob(this->tubes, frame, camera, stride);
    this->rays.Resize(camera.size[0], camera.size[1]);
    this->area = job.rays.area.IsEmpty() ? PixelRect() : job.rays.area;
    this->choice.Draw(
      frame.backend, this->monitor, [&](Backend chosen) { this->Trace(chosen, frame, job); });
    this->traced = std::move(wanted);
  }
  this->Show(this->rays, this->area, stride, camera, scope, layer);
}

void TubePainter::Trace(Backend chosen, const FiberFrame& frame, const Job& job)
{
  if (std::exchange(this->kind, chosen) != chosen)
  {
    this->shader = chosen == Backend::Shader ? std::make_unique<ShaderTubes>() : nullptr;
  }
  if (this->area.IsEmpty())
  {
    return;
  }
  if (this->shader)
  {
    return this->shader->Trace(this->tubes, frame.scene.paint, job, this->rays);
  }
  TraceTubes(job, this->pixels);
  this->rays.Bind(0);
  glTexSubImage2D(GL_TEXTURE_2D, 0, this->area.lowX, this->area.lowY, this->area.Width(),
    this->area.Height(), GL_RG_INTEGER, GL_UNSIGNED_INT, this->pixels.data());
}

void TubePainter::Show(const GlTexture& texture, const PixelRect& shownRays, int stride,
  const FiberCamera& camera, const GlScope& scope, FiberLayer* layer)
{
  const GlProgram& program =
    this->programs.Use("Tubes/Show.frag.glsl", layer ? "#define LAYER\n" : "");
  program.SetTexture("rays", 0, texture);
  glUniform1i(program.Uniform("strideShift"), stride / 2);
  const auto [x, y] = camera.viewCorner;
  glUniform2i(program.Uniform("pixelOffset"), layer ? x : x - scope.Viewport()[0],
    layer ? y : y - scope.Viewport()[1]);
  TargetLayerOrView(layer, scope);
  DrawRectangle(program, shownRays.lowX * stride - x, shownRays.lowY * stride - y,
    shownRays.highX * stride - x, shownRays.highY * stride - y);
  glDisable(GL_BLEND);
}

void TubePainter::FindKeys(const FiberFrame& frame, const FiberCamera& camera, const GlScope& scope,
  std::span<std::uint64_t> keys)
{
  this->sample.Clear(camera.size[0], camera.size[1]);
  this->Paint(frame, camera, scope, &this->sample);
  this->sample.Read(keys);
}

void TubePainter::PaintKeys(std::span<const std::uint64_t> keys, const PixelRect& covered,
  const FiberFrame&, const FiberCamera& camera, const GlScope& scope, FiberLayer& layer)
{
  UploadKeys(keys, camera, this->joined);
  this->Show(this->joined, covered, 1, camera, scope, &layer);
}

void TubePainter::DropScene()
{
  this->traced = {};
  this->shader = nullptr;
  this->kind = Backend::Automatic;
  this->choice.Forgive();
}

}
