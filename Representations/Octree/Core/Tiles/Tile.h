#pragma once

#include "Octree/Core/BrickCache.h"
#include "Representations/Octree/Core/Tiles/TileLayout.h"

namespace tomotract::octree
{

/// How a texture holds the values of an octree.
struct TexelFormat
{
  /// UInt8, UInt16 or Float32.
  ScalarType type = ScalarType::Float32;
  /// A value is `offset` plus its texel as a plain number.
  float offset = 0;

  /// Software drivers interpolate between bytes with no more than their 8 bits.
  static TexelFormat For(ScalarType values, bool widensBytes);

  std::size_t TileBytes() const
  {
    return SizeOf(this->type) * TileTexels * TileTexels * TileTexels;
  }
  /// What a shader reads as 1, less the offset.
  float Scale() const;
};

/// Clamps what a float cannot hold.
inline float ToFloat(double value)
{
  constexpr double most = std::numeric_limits<float>::max();
  return static_cast<float>(std::clamp(value, -most, most));
}

/// The finite values of some texels lie within it. It is empty if there are none.
struct Span
{
  float low = std::numeric_limits<float>::infinity();
  float high = -std::numeric_limits<float>::infinity();
};
using CellSpans = std::array<Span, CellCount>;

struct Tile
{
  Page page = 0;
  /// Why it could not be read. If this is set, nothing else is.
  std::string error;
  Bytes texels;
  /// Of all texels that a sample in the cell or its gradient reads.
  CellSpans cells;
  Span whole;
  bool hasNan = false;
};

/// Infinities become NaN, which rays ignore. Never throws.
Tile ReadTile(BrickCache& bricks, const TileLayout& layout, const TexelFormat& format, Page page);

}
