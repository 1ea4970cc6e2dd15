#pragma once

#include <array>
#include <span>
#include <vector>

namespace tomotract
{

/// Parallel projections of slices over half a turn, and their filtered back-projection. It works on
/// several slices at once, which lie side by side in each pixel. Lengths are in pixels.
class Tomograph
{
public:
  static constexpr int Slices = 8;
  using Pixel = std::array<float, Slices>;

  /// The axis runs through the middle of the slices, and of the detector, which sees all of them.
  Tomograph(std::ptrdiff_t sliceWidth, std::ptrdiff_t sliceHeight);

  std::ptrdiff_t Columns() const { return this->columns; }
  std::ptrdiff_t Angles() const { return this->angles; }

  /// `slices` go x fastest. Gives the line integrals, a row of columns for each angle.
  std::vector<Pixel> Project(std::span<const Pixel> slices) const;
  /// With the ramp filter.
  std::vector<Pixel> Reconstruct(std::span<const Pixel> projections) const;

private:
  /// The cosine and the sine.
  std::array<float, 2> WayOf(std::ptrdiff_t angle) const;

  std::ptrdiff_t width;
  std::ptrdiff_t height;
  std::ptrdiff_t columns;
  std::ptrdiff_t angles;
};

}
