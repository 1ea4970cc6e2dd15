#include "Representations/Fibers/Core/FiberLayer.h"

#include "Representations/Fibers/Core/VisibilityKey.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace tomotract
{

void FiberLayer::Clear(int width, int height)
{
  this->sums.Resize(width, height);
  this->framebuffer.Target(this->sums);
  const GLfloat empty[4] = {};
  glClearBufferfv(GL_COLOR, 0, empty);
  this->hasSums = true;
  this->texels = { 0, 0, width, height };
  this->stride = 1;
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

void FiberLayer::Set(std::span<const LayerPixel> pixels, const PixelRect& area, int sampleCount)
{
  this->hasSums = false;
  this->texels = area;
  this->stride = 1;
  this->samples = sampleCount;
  if (area.IsEmpty())
  {
    return;
  }
  // The area changes with every frame, and a new texture costs more than filling one.
  const auto room = [](int needed, int held) { return std::max(held, (needed + 63) / 64 * 64); };
  this->finished.Resize(
    room(area.Width(), this->finished.Width()), room(area.Height(), this->finished.Height()));
  this->finished.Bind(0);
  glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, area.Width(), area.Height(), GL_RG_INTEGER,
    GL_UNSIGNED_INT, pixels.data());
}

void FiberLayer::Read(std::span<std::uint64_t> pixels, int viewWidth) const
{
  constexpr float SampleMark = 8;
  std::ranges::fill(pixels, 0);
  if (this->texels.IsEmpty())
  {
    return;
  }
  const GlTexture& texture = this->Texture();
  const std::size_t count = static_cast<std::size_t>(texture.Width()) * texture.Height();
  std::vector<std::array<float, 4>> summed(this->hasSums ? count : 0);
  std::vector<LayerPixel> given(this->hasSums ? 0 : count);
  texture.Bind(0);
  this->hasSums ? glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_FLOAT, summed.data())
                : glGetTexImage(GL_TEXTURE_2D, 0, GL_RG_INTEGER, GL_UNSIGNED_INT, given.data());
  const auto pack = [this](double red, double green, double blue, std::uint64_t closeness)
  {
    const auto byte = [this](double sum) -> std::uint64_t
    { return std::lround(sum / this->samples); };
    return closeness << 32U | byte(blue) << 16U | byte(green) << 8U | byte(red);
  };
  for (std::size_t index = 0; index < pixels.size(); ++index)
  {
    const int x = static_cast<int>(index % viewWidth) / this->stride - this->texels.lowX;
    const int y = static_cast<int>(index / viewWidth) / this->stride - this->texels.lowY;
    if (x < 0 || y < 0 || x >= this->texels.Width() || y >= this->texels.Height())
    {
      continue;
    }
    const std::size_t texel = static_cast<std::size_t>(y) * texture.Width() + x;
    if (!this->hasSums)
    {
      const auto [color, closeness] = given[texel];
      const auto sum = [word = color](unsigned shift)
      { return (word >> shift & 255U) * (word >> 24U); };
      pixels[index] = pack(sum(0), sum(8), sum(16), closeness);
    }
    else if (const auto [red, green, blue, closeness] = summed[texel]; red >= SampleMark)
    {
      pixels[index] = pack(255.0 * std::fmod(red, SampleMark), 255.0 * green, 255.0 * blue,
        std::lround(double{ closeness } * MaxCloseness));
    }
  }
}

}
