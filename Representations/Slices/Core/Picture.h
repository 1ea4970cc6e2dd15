#pragma once

#include "Common/Core/Grid/Meaning.h"
#include "Common/Core/Math/Vector.h"

namespace tomotract::slices
{

/// Square pixels in a plane of the world.
struct PixelGrid
{
  /// The center of the lower left one.
  Vector first{};
  /// From one pixel to the next.
  Vector right{};
  Vector up{};
  int width = 0;
  int height = 0;

  std::size_t Count() const { return static_cast<std::size_t>(this->width) * this->height; }
  Vector At(double x, double y) const { return this->first + x * this->right + y * this->up; }
  std::array<double, 2> PixelAt(const Vector& point) const
  {
    return { Dot(point - this->first, this->right) / Squared(this->right),
      Dot(point - this->first, this->up) / Squared(this->up) };
  }
  PixelGrid Part(int x, int y, int columns, int rows) const
  {
    return { this->At(x, y), this->right, this->up, columns, rows };
  }
  bool operator==(const PixelGrid&) const = default;
};

/// A pixel that no layer reaches has the background's color and an alpha of 0. All others have 255.
struct Picture
{
  PixelGrid grid;
  std::vector<Rgba> pixels;

  Rgba* Row(int y) { return &this->pixels[static_cast<std::size_t>(y) * this->grid.width]; }
};

/// `weight` is from 0 to 256.
inline void Cover(Rgba& pixel, const Rgba& color, int weight)
{
  const auto mix = [&](int part)
  { return static_cast<std::uint8_t>((color[part] * weight + pixel[part] * (256 - weight)) >> 8); };
  pixel = { mix(0), mix(1), mix(2), 255 };
}

inline int WeightOf(double opacity)
{
  return static_cast<int>(std::lround(256 * std::clamp(opacity, 0.0, 1.0)));
}

}
