#pragma once

#include "Representations/Fibers/Core/Cpu/CpuRasterizer.h"
#include "Representations/Fibers/Core/Cpu/CpuShading.h"
#include "Representations/Fibers/Core/FiberPainter.h"
#include "Representations/Fibers/Core/Gpu/GpuBackend.h"
#include "Representations/Fibers/Core/Gpu/GpuShading.h"

namespace tomotract
{

/// Draws fiblets as lit lines: a back end fills a visibility buffer, which is then shaded. A draft
/// has one sample, and as many of the fibers as fit.
class FibletPainter : public FiberPainter
{
public:
  /// Painters with the same `glContext`, any address that stands for it, share their fiblets.
  /// `warnings` is told of back ends that fail.
  FibletPainter(const void* glContext, Monitor warnings);

  /// With the border that its shading needs.
  static FiberCamera CameraFor(const Camera& view, const FiberFrame& frame);

  void Draft(const FiberFrame& frame, double seconds, FiberLayer& layer) override;
  bool Refine(const FiberFrame& frame, const Deadline& deadline, FiberLayer& layer) override;
  void FindKeys(const FiberFrame& frame, std::optional<double> draftSeconds,
    std::span<std::uint64_t> keys) override;
  void PaintKeys(
    std::span<const std::uint64_t> keys, const FiberFrame& frame, FiberLayer& layer) override;

  Backend BackendInUse() const override { return this->kind; }
  void Forget(const void* owner) override;
  /// Of the last frame.
  std::uint64_t DrawnFiblets(const void* owner) const;

private:
  void FindDraft(const FiberFrame& frame, double seconds);
  /// Goes on with the keys of `parts`, if those are under way.
  bool Find(const FiberFrame& frame, const std::vector<FiberPart>& parts, const Deadline& deadline);
  void Use(Backend chosen);
  void Shade(const FiberFrame& frame, FiberLayer& layer);
  void ShadeHostKeys(const DrawnKeys& keys, bool onCpu, const FiberFrame& frame, FiberLayer& layer);

  const void* context;
  Monitor monitor;
  BackendChoice choice{ "the fibers", { Backend::MeshShader, Backend::ComputeShader } };
  Backend kind = Backend::Automatic;
  CpuRasterizer cpu;
  /// Null on the CPU.
  std::unique_ptr<GpuBackend> gpu;
  std::vector<FiberPart> begun;
  bool isFound = false;
  double spentSeconds = 0;
  DraftPace pace;
  /// The last draft had a quarter of the pixels.
  bool isHalved = false;

  CpuShading cpuShading;
  GpuShading gpuShading;
  GlTexture uploaded{ GL_RG32UI };
  KeyImage joined;
};

}
