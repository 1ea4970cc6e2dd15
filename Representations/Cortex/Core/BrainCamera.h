#pragma once

#include "Representations/Cortex/Core/Cuts.h"

namespace tomotract::cortex
{

/// Between the data's space and the pixels of a view, whose centers are at halves.
struct BrainCamera
{
  /// Row after row.
  using Matrix = std::array<double, 16>;

  /// To x and y in pixels, and the depth buffer's value.
  Point Project(const Point& place) const { return Map(this->dataToWindow, place); }
  Point Unproject(const Point& pixel) const { return Map(this->windowToData, pixel); }

  Ray RayAt(float x, float y) const
  {
    const Point start = this->Unproject({ x, y, 0 });
    const Point span = this->Unproject({ x, y, 1 }) - start;
    const float length = Length(span);
    return { start, (1 / length) * span, length };
  }

  /// False for what is level with the eye or behind it, and so has no place in the picture.
  bool IsAhead(const Point& place) const
  {
    const Matrix& m = this->dataToWindow;
    return m[12] * place[0] + m[13] * place[1] + m[14] * place[2] + m[15] > 0;
  }

  static Point Map(const Matrix& m, const Point& p)
  {
    const auto row = [&](int at)
    { return m[at] * p[0] + m[at + 1] * p[1] + m[at + 2] * p[2] + m[at + 3]; };
    const double scale = 1 / row(12);
    return { static_cast<float>(row(0) * scale), static_cast<float>(row(4) * scale),
      static_cast<float>(row(8) * scale) };
  }

  Matrix dataToWindow{};
  Matrix windowToData{};
  std::array<int, 2> size{};
  /// A large screenshot is drawn in tiles. These are its size, and the place of this one in it.
  std::array<int, 2> wholeSize{};
  std::array<int, 2> offset{};
};

}
