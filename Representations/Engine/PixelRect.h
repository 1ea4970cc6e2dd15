#pragma once

#include <algorithm>

namespace tomotract
{

/// Pixels from `low` up to, but without, `high`. Rows count from the bottom.
struct PixelRect
{
  int lowX = 0;
  int lowY = 0;
  int highX = 0;
  int highY = 0;

  int Width() const { return this->highX - this->lowX; }
  int Height() const { return this->highY - this->lowY; }
  bool IsEmpty() const { return this->Width() <= 0 || this->Height() <= 0; }
  PixelRect Grown(int margin) const
  {
    return { this->lowX - margin, this->lowY - margin, this->highX + margin, this->highY + margin };
  }
};

inline PixelRect Union(const PixelRect& a, const PixelRect& b)
{
  if (a.IsEmpty() || b.IsEmpty())
  {
    return a.IsEmpty() ? b : a;
  }
  return { std::min(a.lowX, b.lowX), std::min(a.lowY, b.lowY), std::max(a.highX, b.highX),
    std::max(a.highY, b.highY) };
}

}
