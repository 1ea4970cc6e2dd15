#pragma once

#include "Representations/Fibers/Core/FiberPainter.h"

namespace tomotract
{

/// Draws fiblets as lit lines: a back end fills a visibility buffer, which is then shaded.
class FibletPainter : public FiberPainter
{
public:
  /// Painters with the same `glContext`, any address that stands for it, share their fiblets.
  /// `warnings` is told of back ends that fail.
  FibletPainter(const void* glContext, Monitor warnings);

  /// With the border that its shading needs.
  static FiberCamera CameraFor(const Camera& view, const FiberFrame& frame);

  void Paint(const FiberFrame& frame, const FiberCamera& camera, const GlScope& scope,
    FiberLayer* layer) override;
  void FindKeys(const FiberFrame& frame, const FiberCamera& camera, const GlScope& scope,
    std::span<std::uint64_t> keys) override;
  void PaintKeys(std::span<const std::uint64_t> keys, const PixelRect& covered,
    const FiberFrame& frame, const FiberCamera& camera, const GlScope& scope,
    FiberLayer& layer) override;

  Backend BackendInUse() const override { return this->kind; }
  std::uint64_t DrawnFiblets() const;

private:
  const VisibilityBuffer& Draw(const FiberFrame& frame, const FiberCamera& camera);
  void DrawWith(Backend chosen, const FiberScene& scene, const FiberView& view);

  const void* context;
  Monitor monitor;
  BackendChoice choice{ "the fibers", { Backend::MeshShader, Backend::ComputeShader } };
  Backend kind = Backend::Automatic;
  std::unique_ptr<FiberBackend> backend;
  FiberScene drawnScene;
  FiberView drawnView;
  FiberShading shading;
  VisibilityBuffer joined;
};

}
