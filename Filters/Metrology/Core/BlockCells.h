#pragma once

#include "Metrology/Core/Contouring.h"

namespace tomotract::metrology
{

/// The cells of a block that the surface passes through, with their vertices. Cell c lies between
/// the voxels c - 1 and c, so there is one more of them along each axis than there are voxels.
struct BlockCells
{
  struct Cell
  {
    /// Within the block, as in a whole one, x fastest.
    std::uint32_t place : 24;
    std::uint32_t inside : 8;
    /// Its vertices are those of its sheets, or of the crossed edges that start at its corner 0.
    std::uint32_t firstVertex;
  };

  BlockCells() = default;
  BlockCells(const Volume& volume, const ScanLevels& levels, const VoxelRange& block,
    const ContourOptions& options);

  static std::uint32_t PlaceOf(const Index& cell)
  {
    return static_cast<std::uint32_t>(
      (cell[2] % BlockSide * BlockSide + cell[1] % BlockSide) * BlockSide + cell[0] % BlockSide);
  }

  /// In the order of their places.
  std::vector<Cell> cells;
  std::vector<Point> points;
  std::vector<float> steepness;
};

}
