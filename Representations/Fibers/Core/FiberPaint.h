#pragma once

#include "Fibers/Core/FibletStore.h"

#include <vector>

namespace tomotract
{

/// The colors that a back end writes into its keys. Red is a color's lowest byte.
struct FiberPaint
{
  /// Shaders/Fibers/Paint.glsl has the same numbers.
  enum class Kind
  {
    /// Shading supplies the color.
    None = 0,
    /// One word for each fiber, a color.
    FiberColors = 1,
    /// One word for each point, a color.
    PointColors = 2,
    /// One word for each point, a float that is interpolated and then looked up in the palette.
    PointPlaces = 3,
  };

  Kind kind = Kind::None;
  std::vector<std::uint32_t> words;
  /// The color below place 0, even steps from 0 to 1, the color above 1, and that of NaN.
  std::vector<std::uint32_t> palette;

  static constexpr int MaxPaletteSteps = 4096;
  static constexpr int PaletteExtras = 3;
  bool IsPerPoint() const
  {
    return this->kind == Kind::PointColors || this->kind == Kind::PointPlaces;
  }
};

/// Colors each fiber by the direction from one of its ends to the other.
FiberPaint PaintByEndpoints(const FibletStore& store);

/// Gives each fiber an arbitrary bright color, which depends on its id alone.
std::uint32_t ColorOfFiberId(std::uint64_t id);

}
