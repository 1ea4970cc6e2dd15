#pragma once

#include "Fibers/Core/FiberSet.h"

#include <vector>

namespace tomotract
{

/// The colors that a back end writes into its keys. Red is a color's lowest byte.
struct FiberPaint
{
  /// Shaders/Fibers/Paint.glsl has the same numbers.
  enum class Kind
  {
    /// One color, or that of the direction.
    None = 0,
    /// One word for each fiber of the store, a color.
    FiberColors = 1,
    /// One word for each point that is shown, a color.
    PointColors = 2,
    /// The same, but a float that is interpolated and then looked up in the palette.
    PointPlaces = 3,
  };

  Kind kind = Kind::None;
  std::vector<std::uint32_t> words;
  /// The color below place 0, even steps from 0 to 1, the color above 1, and that of NaN.
  std::vector<std::uint32_t> palette;
  /// If words are for points: where those of each fiber of the store start, and then their count.
  std::vector<std::uint64_t> firstWords;

  static constexpr int MaxPaletteSteps = 4096;
  static constexpr int PaletteExtras = 3;
  /// At a point of a fiber of the store, or between two. The kind is not None.
  std::uint32_t ColorAt(std::uint64_t fiber, float place) const;
  /// 0 unless the words are places.
  int PaletteSteps() const
  {
    return this->kind == Kind::PointPlaces ? static_cast<int>(this->palette.size()) - PaletteExtras
                                           : 0;
  }
  bool IsPerPoint() const
  {
    return this->kind == Kind::PointColors || this->kind == Kind::PointPlaces;
  }
};

/// Each channel is from 0 to 1.
std::uint32_t PackColor(const std::array<double, 3>& color);

/// Completes paint whose words are for the fibers or the points of `fibers`, in its own numbers.
FiberPaint ForStore(FiberPaint paint, const FiberSet& fibers);

/// Colors each fiber by the direction from one of its ends to the other.
FiberPaint PaintByEndpoints(const FibletStore& store);

/// Gives each fiber an arbitrary bright color, which depends on its id alone.
std::uint32_t ColorOfFiberId(std::uint64_t id);

}
