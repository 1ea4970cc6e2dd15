#pragma once

#include "Representations/Fibers/Core/FiberScene.h"
#include "Representations/Fibers/Core/ScreenProjection.h"
#include "Representations/Fibers/Core/VisibilityKey.h"

namespace tomotract
{

struct FibletJob
{
  std::uint32_t block;
  std::uint32_t record : 30;
  std::uint32_t cut : 1;
  std::uint32_t coarse : 1;
};

constexpr int MaxTileShift = 8;
constexpr int MaxTilePixels = 1 << MaxTileShift;

struct RasterTile
{
  const FibletStore& store;
  const FiberPaint& paint;
  const FibletMask& mask;
  const ScreenProjection& projection;
  /// Of the whole picture, with `stride` keys from row to row.
  VisibilityKey* keys;
  int stride;
  /// At most MaxTilePixels wide and high.
  PixelRect pixels;
};

/// Decodes fiblets and draws them as lines one pixel wide, by OpenGL's diamond-exit rule.
/// It touches no pixel outside the tile, and a pixel gets the same key in whatever tile it lies.
void DrawFiblets(const RasterTile& tile, std::span<const FibletJob> jobs);

}
