#pragma once

#include "Representations/Engine/GlObjects.h"
#include "Representations/Engine/PixelRect.h"

#include <cstdint>
#include <span>
#include <vector>

namespace tomotract
{

struct LayerPixel
{
  /// The mean color of the samples that have one, red lowest, and in the top byte their number.
  std::uint32_t color;
  /// The greatest of those samples', as in a VisibilityKey.
  std::uint32_t closeness;
};

/// Shaded fibers on their own, to be blended into the view. Either shaders sum a few samples for
/// each pixel in it, or it is given the CPU's finished pixels. It works in a GlScope.
class FiberLayer
{
public:
  /// These two are for shaders. After the second, what is drawn adds one sample to the layer.
  /// Shaders/Fibers/LayerSums.glsl can count seven.
  void Clear(int width, int height);
  void TargetNextSample();

  /// The pixels of `area`, row after row.
  void Set(std::span<const LayerPixel> pixels, const PixelRect& area, int sampleCount);
  /// Lets each pixel that it has been given stand for a square of so many of the view's.
  void Magnify(int side) { this->stride = side; }

  /// For each pixel of a view, the mean color over black in 32 bits, red lowest, and above them the
  /// closeness.
  void Read(std::span<std::uint64_t> pixels, int viewWidth) const;

  /// For Shaders/Fibers/Layer.frag.glsl, or else for LayerPixels.frag.glsl.
  bool HasSums() const { return this->hasSums; }
  const GlTexture& Texture() const { return this->hasSums ? this->sums : this->finished; }
  /// Where the start of the texture lies in the view, in units of the stride.
  const PixelRect& Texels() const { return this->texels; }
  int Stride() const { return this->stride; }
  int Samples() const { return this->samples; }

private:
  GlTexture sums{ GL_RGBA32F };
  GlTexture finished{ GL_RG32UI };
  GlFramebuffer framebuffer;
  bool hasSums = false;
  PixelRect texels;
  int stride = 1;
  int samples = 0;
};

}
