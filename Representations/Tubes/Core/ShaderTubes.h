#pragma once

#include "Representations/Engine/GlProgram.h"
#include "Representations/Tubes/Core/TubeJob.h"

namespace tomotract::tubes
{

/// Casts the rays in a fragment shader. It lives in one OpenGL context, and works in a GlScope.
class ShaderTubes
{
public:
  ShaderTubes();
  ~ShaderTubes();

  /// Gives `rays` a LayerPixel for each of the job's. `paint` owns the job's, if it has any. Throws
  /// Error if the driver cannot do it, or a ray would take so long that the driver resets the card.
  void Trace(const Tubes& tubes, const std::shared_ptr<const FiberPaint>& paint, const Job& job,
    const GlTexture& rays);

private:
  class Tables;

  std::unique_ptr<Tables> tables;
  GlPrograms programs;
  GlFramebuffer framebuffer;
  /// Its depth is below 1 where a ray has ended.
  GlTexture ended{ GL_DEPTH_COMPONENT32F };
};

}
