#pragma once

#include "Representations/Tubes/Core/ShaderTubes.h"

namespace tomotract::tubes
{

/// Draws tubes: a back end casts a ray for each pixel, or while the camera moves for one in four.
class TubePainter : public FiberPainter
{
public:
  /// It draws what `shown` has at the time, which must outlive it. `warnings` is told of back ends
  /// that fail.
  TubePainter(const Tubes& shown, Monitor warnings);

  static FiberCamera CameraFor(const Camera& view, const FiberFrame& frame);

  void Paint(const FiberFrame& frame, const FiberCamera& camera, const GlScope& scope,
    FiberLayer* layer) override;
  /// Tubes are lit before they are joined, so a key is a finished Pixel.
  void FindKeys(const FiberFrame& frame, const FiberCamera& camera, const GlScope& scope,
    std::span<std::uint64_t> keys) override;
  void PaintKeys(std::span<const std::uint64_t> keys, const PixelRect& covered,
    const FiberFrame& frame, const FiberCamera& camera, const GlScope& scope,
    FiberLayer& layer) override;

  Backend BackendInUse() const override { return this->kind; }
  /// Before a new scene is made, which would otherwise double the memory.
  void DropScene();

private:
  void Trace(Backend chosen, const FiberFrame& frame, const Job& job);
  void Show(const GlTexture& texture, const PixelRect& shownRays, int stride,
    const FiberCamera& camera, const GlScope& scope, FiberLayer* layer);

  const Tubes& tubes;
  Monitor monitor;
  BackendChoice choice{ "the tubes", { Backend::Shader } };
  Backend kind = Backend::Automatic;
  std::unique_ptr<ShaderTubes> shader;
  std::vector<Pixel> pixels;
  std::tuple<Tubes, FiberFrame, FiberCamera> traced;
  /// Of those, a Pixel for each ray in `area`.
  GlTexture rays{ GL_RG32UI };
  PixelRect area;
  GlTexture joined{ GL_RG32UI };
  FiberLayer sample;
  GlPrograms programs;
};

}
