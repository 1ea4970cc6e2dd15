#include "Representations/Fibers/Core/FiberPainter.h"

namespace tomotract
{

std::vector<FiberCamera> FiberFrame::SampleCameras() const
{
  if (!this->antialiased)
  {
    return { this->camera };
  }
  static_assert(FiberLayer::MaxSamples >= 4);
  const auto shifted = [this](double x, double y)
  {
    FiberCamera sample = this->camera;
    sample.viewToClip = this->camera.Shifted(x, y).viewToClip;
    return sample;
  };
  // A rotated grid, which gives lines near either axis four steps of coverage.
  return { shifted(-0.125, -0.375), shifted(0.375, -0.125), shifted(0.125, 0.375),
    shifted(-0.375, 0.125) };
}

void UploadKeys(std::span<const std::uint64_t> keys, const FiberCamera& camera, GlTexture& texture)
{
  texture.Resize(camera.size[0], camera.size[1]);
  texture.Bind(0);
  glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, camera.size[0], camera.size[1], GL_RG_INTEGER,
    GL_UNSIGNED_INT, keys.data());
}

void FiberPainter::Fill(const FiberFrame& frame, const GlScope& scope, FiberLayer& layer)
{
  layer.Clear(scope.Viewport()[2], scope.Viewport()[3]);
  for (const FiberCamera& camera : frame.SampleCameras())
  {
    this->Paint(frame, camera, scope, &layer);
  }
}

}
