#pragma once

#include "Representations/Cortex/Core/BrainPicture.h"

namespace tomotract::cortex
{

/// Text as a picture: how much of each pixel it covers, row after row from the bottom.
struct Lettering
{
  int width = 0;
  int height = 0;
  std::vector<std::uint8_t> coverage;
};

/// In whole pixels, from `low` up to but without `high`.
struct Rectangle
{
  bool Meets(const Rectangle& other) const
  {
    return this->low[0] < other.high[0] && other.low[0] < this->high[0] &&
      this->low[1] < other.high[1] && other.low[1] < this->high[1];
  }

  std::array<int, 2> low;
  std::array<int, 2> high;
};

/// Draws over a picture, in front of all else. Places are in pixels, and their z is ignored.
class Canvas
{
public:
  explicit Canvas(Picture& target)
    : picture(target)
  {
  }

  /// Smooth, with round ends.
  void Line(const Point& from, const Point& to, float width, const Point& color);
  /// Text in the middle of a dark box that is half clear.
  void Plate(const Rectangle& box, const Lettering& text, const Point& color);

private:
  void Blend(int x, int y, const Point& color, float opacity);

  Picture& picture;
};

}
