#include "Common/Core/Grid/Tomograph.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace tomotract
{
namespace
{

using Pixel = Tomograph::Pixel;

inline void AddMixed(
  Pixel& sum, const Pixel first, float ofFirst, const Pixel second, float ofSecond)
{
  for (std::size_t slice = 0; slice < sum.size(); ++slice)
  {
    sum[slice] += first[slice] * ofFirst + second[slice] * ofSecond;
  }
}

float MiddleOf(std::ptrdiff_t count)
{
  return static_cast<float>(count - 1) / 2;
}

}

Tomograph::Tomograph(std::ptrdiff_t sliceWidth, std::ptrdiff_t sliceHeight)
  : width(sliceWidth)
  , height(sliceHeight)
  , columns(2 * std::lround(std::hypot(sliceWidth, sliceHeight) / 2) + 4 + sliceWidth % 2)
  , angles(3 * std::max(sliceWidth, sliceHeight) / 2)
{
}

std::array<float, 2> Tomograph::WayOf(std::ptrdiff_t angle) const
{
  const float turn = std::numbers::pi_v<float> * (static_cast<float>(angle) + 0.5F) /
    static_cast<float>(this->angles);
  return { std::cos(turn), std::sin(turn) };
}

/// By Joseph's method: a ray takes a sample from each row of pixels that it crosses.
std::vector<Pixel> Tomograph::Project(std::span<const Pixel> slices) const
{
  std::vector<Pixel> projections(this->angles * this->columns);
  for (std::ptrdiff_t angle = 0; angle < this->angles; ++angle)
  {
    const auto [cosine, sine] = this->WayOf(angle);
    const bool byRows = std::abs(cosine) > std::abs(sine);
    const float along = byRows ? cosine : sine;
    const std::ptrdiff_t length = byRows ? this->width : this->height;
    const std::ptrdiff_t lines = byRows ? this->height : this->width;
    const std::ptrdiff_t stride = byRows ? 1 : this->width;
    const float weight = 1 / std::abs(along);
    for (std::ptrdiff_t line = 0; line < lines; ++line)
    {
      const Pixel* pixels = &slices[line * (byRows ? this->width : 1)];
      const float start = MiddleOf(this->columns) - MiddleOf(length) * along +
        (static_cast<float>(line) - MiddleOf(lines)) * (byRows ? sine : cosine);
      const float end = start + static_cast<float>(length - 1) * along;
      for (auto column = static_cast<std::ptrdiff_t>(std::min(start, end)) + 1;
           static_cast<float>(column) < std::max(start, end); ++column)
      {
        const float place = (static_cast<float>(column) - start) / along;
        const std::ptrdiff_t pixel = std::min(static_cast<std::ptrdiff_t>(place), length - 2);
        const float share = (place - static_cast<float>(pixel)) * weight;
        AddMixed(projections[angle * this->columns + column], pixels[pixel * stride],
          weight - share, pixels[(pixel + 1) * stride], share);
      }
    }
  }
  return projections;
}

std::vector<Pixel> Tomograph::Reconstruct(std::span<const Pixel> projections) const
{
  constexpr float Pi = std::numbers::pi_v<float>;
  const float perAngle = Pi / static_cast<float>(this->angles);
  std::vector<Pixel> slices(this->width * this->height);
  std::vector<Pixel> padded(3 * this->columns);
  std::vector<Pixel> filtered(this->columns);
  for (std::ptrdiff_t angle = 0; angle < this->angles; ++angle)
  {
    Pixel* row = &padded[this->columns];
    std::ranges::copy(projections.subspan(angle * this->columns, this->columns), row);
    std::ranges::fill(filtered, Pixel{});
    for (std::ptrdiff_t tap = 0; tap < this->columns; tap += tap == 0 ? 1 : 2)
    {
      const float weight =
        perAngle * (tap == 0 ? 0.125F : -1 / (Pi * Pi * static_cast<float>(tap * tap)));
      for (std::ptrdiff_t column = 0; column < this->columns; ++column)
      {
        AddMixed(filtered[column], row[column - tap], weight, row[column + tap], weight);
      }
    }
    const auto [cosine, sine] = this->WayOf(angle);
    for (std::ptrdiff_t y = 0; y < this->height; ++y)
    {
      const float start = MiddleOf(this->columns) - MiddleOf(this->width) * cosine +
        (static_cast<float>(y) - MiddleOf(this->height)) * sine;
      for (std::ptrdiff_t x = 0; x < this->width; ++x)
      {
        const float place = start + static_cast<float>(x) * cosine;
        const auto column = static_cast<std::ptrdiff_t>(place);
        const float share = place - static_cast<float>(column);
        AddMixed(
          slices[y * this->width + x], filtered[column], 1 - share, filtered[column + 1], share);
      }
    }
  }
  return slices;
}

}
