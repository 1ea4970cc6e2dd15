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
  PixelRect Moved(int x, int y) const
  {
    return { this->lowX + x, this->lowY + y, this->highX + x, this->highY + y };
  }
  std::size_t Area() const
  {
    return this->IsEmpty() ? 0 : static_cast<std::size_t>(this->Width()) * this->Height();
  }
};

inline PixelRect Intersection(const PixelRect& a, const PixelRect& b)
{
  const PixelRect both{ std::max(a.lowX, b.lowX), std::max(a.lowY, b.lowY),
    std::min(a.highX, b.highX), std::min(a.highY, b.highY) };
  return both.IsEmpty() ? PixelRect() : both;
}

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
