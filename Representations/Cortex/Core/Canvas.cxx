#include "Representations/Cortex/Core/Canvas.h"

namespace tomotract::cortex
{

void Canvas::Blend(int x, int y, const Point& color, float opacity)
{
  if (x < 0 || y < 0 || x >= this->picture.width || y >= this->picture.height || !(opacity > 0))
  {
    return;
  }
  const std::size_t pixel = static_cast<std::size_t>(y) * this->picture.width + x;
  for (std::size_t channel = 0; channel < 4; ++channel)
  {
    std::uint8_t& byte = this->picture.colors[pixel][channel];
    const float added = 255 * (channel < 3 ? color[channel] : 1);
    byte = static_cast<std::uint8_t>(
      std::lround(std::lerp(static_cast<float>(byte), added, std::min(opacity, 1.0F))));
  }
  this->picture.depths[pixel] = 0;
}

void Canvas::Line(const Point& from, const Point& to, float width, const Point& color)
{
  const Point chord = { to[0] - from[0], to[1] - from[1], 0 };
  if (!std::isfinite(Length(chord)))
  {
    return;
  }
  const auto range = [&](int axis, int size)
  {
    const auto within = [size](float place)
    { return static_cast<int>(std::clamp(place, 0.0F, static_cast<float>(size))); };
    return std::pair(within(std::min(from[axis], to[axis]) - width - 1),
      within(std::max(from[axis], to[axis]) + width + 2));
  };
  const auto [left, right] = range(0, this->picture.width);
  const auto [bottom, top] = range(1, this->picture.height);
  for (int y = bottom; y < top; ++y)
  {
    for (int x = left; x < right; ++x)
    {
      const Point offset = { static_cast<float>(x) + 0.5F - from[0],
        static_cast<float>(y) + 0.5F - from[1], 0 };
      const float share = std::clamp(Dot(offset, chord) / (Dot(chord, chord) + 1e-9F), 0.0F, 1.0F);
      this->Blend(x, y, color, (width + 1) / 2 - Length(offset - share * chord));
    }
  }
}

void Canvas::Plate(const Rectangle& box, const Lettering& text, const Point& color)
{
  const int left = box.low[0] + (box.high[0] - box.low[0] - text.width) / 2;
  const int bottom = box.low[1] + (box.high[1] - box.low[1] - text.height) / 2;
  for (int y = box.low[1]; y < box.high[1]; ++y)
  {
    for (int x = box.low[0]; x < box.high[0]; ++x)
    {
      this->Blend(x, y, {}, 0.7F);
    }
  }
  for (int at = 0; at < std::ssize(text.coverage); ++at)
  {
    this->Blend(left + at % text.width, bottom + at / text.width, color,
      static_cast<float>(text.coverage[at]) / 255);
  }
}

}
