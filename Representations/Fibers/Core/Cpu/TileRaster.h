#pragma once

#include "Representations/Fibers/Core/Cpu/FibletCulling.h"
#include "Representations/Fibers/Core/Cpu/KeyImage.h"
#include "Representations/Fibers/Core/Cpu/SegmentBins.h"
#include "Representations/Fibers/Core/DepthPyramid.h"

namespace tomotract
{

struct RasterTile
{
  KeyImage& keys;
  std::size_t index;
  /// At most TilePixels wide and high.
  PixelRect pixels;
  /// Those of all parts.
  std::span<const std::uint32_t> palettes;
  std::span<const BlockView> views;
};

/// Draws lines one pixel wide by OpenGL's diamond-exit rule. Several samples share the steps and
/// the keys of a line, and differ in the side to which they fall, as in multisampling. It touches
/// no pixel outside the tile, and a pixel gets the same key in whatever tile it lies.
void DrawBin(const RasterTile& tile, const SegmentBins& bins);

/// Gives the tile's cells of the pyramid the least closeness of all samples.
void MeasureTile(const RasterTile& tile, DepthPyramid& pyramid);

}
