#pragma once

#include "Representations/Engine/GlProgram.h"
#include "Representations/Fibers/Core/FiberLayer.h"
#include "Representations/Fibers/Core/FiberLook.h"

namespace tomotract
{

/// Lights a GL_RG32UI texture of keys. It lives in one OpenGL context, and works in a GlScope.
class GpuShading
{
public:
  /// Adds a sample to `layer`. Every key outside `covered` is empty.
  void Shade(const GlTexture& keys, PixelRect covered, const FiberCamera& camera,
    const FiberLook& look, FiberLayer& layer);

private:
  void Target(GlTexture& texture, int width, int height);
  void Widen(
    const GlTexture& keys, const PixelRect& area, const ShadingTerms& terms, const FiberLook& look);
  void MeasureDepths(const GlTexture& keys, const PixelRect& area, const ShadingTerms& terms);

  GlPrograms programs;
  GlFramebuffer framebuffer;
  GlTexture widened{ GL_RG32UI };
  std::array<GlTexture, 3> moments{ GlTexture(GL_RGBA32F), GlTexture(GL_RGBA32F),
    GlTexture(GL_RGBA32F) };
};

}
