#pragma once

#include "Representations/Engine/GlObjects.h"
#include "Representations/Engine/GlScope.h"

#include <cstdint>
#include <span>

namespace tomotract
{

/// Shaded fibers on their own, to be blended into the view: the sum of a few samples for each
/// pixel.
class FiberLayer
{
public:
  /// More would overflow the count that Shaders/Fibers/LayerSums.glsl describes.
  static constexpr int MaxSamples = 7;

  /// These two work in a GlScope. After the second, what is drawn adds one sample to the layer.
  void Clear(int width, int height);
  void TargetNextSample();
  /// The mean color over black in 32 bits, red lowest, and above them the closeness of a
  /// VisibilityKey. It too works in a GlScope.
  void Read(std::span<std::uint64_t> pixels) const;

  /// For Shaders/Fibers/Layer.frag.glsl.
  const GlTexture& Sums() const { return this->sums; }
  int Samples() const { return this->samples; }

private:
  GlTexture sums{ GL_RGBA32F };
  GlFramebuffer framebuffer;
  int samples = 0;
};

/// What is drawn next goes into `layer` as one more sample, or without one into the view.
void TargetLayerOrView(FiberLayer* layer, const GlScope& scope);

}
