#include "Representations/Fibers/Core/FiberLayer.h"

#include "Representations/Fibers/Core/VisibilityKey.h"

#include <algorithm>
#include <cmath>

namespace tomotract
{

void FiberLayer::Clear(int width, int height)
{
  this->sums.Resize(width, height);
  this->framebuffer.Target(this->sums);
  const GLfloat empty[4] = {};
  glClearBufferfv(GL_COLOR, 0, empty);
  this->samples = 0;
}

void FiberLayer::TargetNextSample()
{
  this->framebuffer.Target(this->sums);
  glEnable(GL_BLEND);
  glBlendFunc(GL_ONE, GL_ONE);
  glBlendEquationSeparate(GL_FUNC_ADD, GL_MAX);
  ++this->samples;
}

void FiberLayer::Read(std::span<std::uint64_t> pixels) const
{
  constexpr float SampleMark = 8;
  std::vector<std::array<float, 4>> values(pixels.size());
  this->sums.Bind(0);
  glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_FLOAT, values.data());
  const auto level = [](double share, int top) -> std::uint64_t
  { return std::lround(share * top); };
  std::ranges::transform(values, pixels.begin(),
    [&](const std::array<float, 4>& sum)
    {
      const auto byte = [&](float channel)
      { return level(static_cast<double>(channel) / this->samples, 255); };
      return sum[0] < SampleMark ? 0
                                 : level(sum[3], MaxCloseness) << 32U | byte(sum[2]) << 16U |
          byte(sum[1]) << 8U | byte(std::fmod(sum[0], SampleMark));
    });
}

void TargetLayerOrView(FiberLayer* layer, const GlScope& scope)
{
  if (layer)
  {
    layer->TargetNextSample();
    return;
  }
  scope.TargetView();
  // A software driver takes its time even over blending that changes nothing.
  glDisable(GL_BLEND);
  glDisable(GL_CULL_FACE);
}

}
