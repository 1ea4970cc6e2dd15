#pragma once

#include "Representations/Tubes/Core/ShaderTubes.h"

namespace tomotract::tubes
{

/// Draws tubes: a back end casts a ray for each sample, or in a draft as many rays as fit.
class TubePainter : public FiberPainter
{
public:
  /// It draws what `shown` has at the time, which must outlive it. `warnings` is told of back ends
  /// that fail.
  TubePainter(const Tubes& shown, Monitor warnings);

  static FiberCamera CameraFor(const Camera& view, const FiberFrame& frame);

  void Draft(const FiberFrame& frame, double seconds, FiberLayer& layer) override;
  bool Refine(const FiberFrame& frame, const Deadline& deadline, FiberLayer& layer) override;
  /// Tubes are lit before they are joined, so a key is a LayerPixel.
  void FindKeys(const FiberFrame& frame, std::optional<double> draftSeconds,
    std::span<std::uint64_t> keys) override;
  void PaintKeys(
    std::span<const std::uint64_t> keys, const FiberFrame& frame, FiberLayer& layer) override;

  Backend BackendInUse() const override { return this->kind; }
  /// Before a new scene is made, which would otherwise double the memory.
  void DropScene();

private:
  /// The rays of a picture, as far as they have been cast.
  struct Casting
  {
    Tubes tubes;
    FiberFrame frame;
    /// They point into those two.
    std::vector<Job> samples;
    int stride = 1;
    PixelRect area;
    /// Tiles on the CPU, rows in the shader.
    std::size_t done = 0;
    double seconds = 0;
  };

  /// For the samples from `first` up to `end`, of `count`.
  void Begin(const FiberFrame& frame, int stride, int first, int end, int count);
  void CastDraft(const FiberFrame& frame, double seconds);
  bool Continue(const Deadline& deadline);
  bool CastOnCpu(const Deadline& deadline);
  bool CastInShader(const Deadline& deadline);
  void Show(FiberLayer& layer);
  void ReadSample(std::span<std::uint64_t> keys);

  const Tubes& tubes;
  Monitor monitor;
  BackendChoice choice{ "the tubes", { Backend::Shader } };
  Backend kind = Backend::Automatic;
  std::unique_ptr<ShaderTubes> shader;
  Casting casting;
  /// Whether that is of a complete picture which is under way.
  bool isRefining = false;
  DraftPace pace;
  /// The CPU's, for the casting's area.
  std::vector<LayerPixel> pixels;
  /// The shader's.
  std::array<GlTexture, MaxSamples> rays{ GlTexture(GL_RG32UI), GlTexture(GL_RG32UI),
    GlTexture(GL_RG32UI), GlTexture(GL_RG32UI) };
  GlPrograms programs;
};

}
