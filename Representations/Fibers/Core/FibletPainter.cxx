#include "Representations/Fibers/Core/FibletPainter.h"

namespace tomotract
{

FibletPainter::FibletPainter(const void* glContext, Monitor warnings)
  : context(glContext)
  , monitor(std::move(warnings))
{
}

FiberCamera FibletPainter::CameraFor(const Camera& view, const FiberFrame& frame)
{
  return FiberCamera(view.After(Translation(frame.scene.store->WorldOrigin())),
    FiberShading::Reach(frame.look), frame.look.occlusion ? FiberShading::CellPixels : 1);
}

void FibletPainter::Paint(
  const FiberFrame& frame, const FiberCamera& camera, const GlScope& scope, FiberLayer* layer)
{
  this->shading.Shade(this->Draw(frame, camera), camera, frame.look, scope, layer);
}

void FibletPainter::FindKeys(
  const FiberFrame& frame, const FiberCamera& camera, const GlScope&, std::span<std::uint64_t> keys)
{
  this->Draw(frame, camera).keys.Bind(0);
  glGetTexImage(GL_TEXTURE_2D, 0, GL_RG_INTEGER, GL_UNSIGNED_INT, keys.data());
}

void FibletPainter::PaintKeys(std::span<const std::uint64_t> keys, const PixelRect& covered,
  const FiberFrame& frame, const FiberCamera& camera, const GlScope& scope, FiberLayer& layer)
{
  UploadKeys(keys, camera, this->joined.keys);
  this->joined.covered = covered;
  this->shading.Shade(this->joined, camera, frame.look, scope, &layer);
}

std::uint64_t FibletPainter::DrawnFiblets() const
{
  return this->drawnScene.store ? this->backend->DrawnFiblets() : 0;
}

const VisibilityBuffer& FibletPainter::Draw(const FiberFrame& frame, const FiberCamera& camera)
{
  FiberView view = camera.View();
  view.culling = frame.culling;
  view.coarse = frame.coarse;
  this->choice.Draw(frame.backend, this->monitor,
    [&](Backend chosen) { this->DrawWith(chosen, frame.scene, view); });
  return this->backend->Result();
}

void FibletPainter::DrawWith(Backend chosen, const FiberScene& scene, const FiberView& view)
{
  if (chosen != this->kind)
  {
    this->drawnScene = {};
    this->backend = chosen == Backend::Cpu ? MakeCpuBackend()
      : chosen == Backend::MeshShader      ? MakeMeshBackend(this->context)
                                           : MakeComputeBackend(this->context);
    this->kind = chosen;
  }
  // ParaView asks again whenever anything in the view changes, such as a widget.
  if (scene != this->drawnScene || view != this->drawnView)
  {
    this->drawnScene = {};
    this->backend->Draw(scene, view);
    this->drawnScene = scene;
    this->drawnView = view;
  }
}

}
