#pragma once

#include "Octree/Core/Octree.h"

/// Rays see a volume as tiles: small cubes of one level, whatever the shape of the
/// store's bricks. Neighbors overlap, so that a sample and its gradient never need a second tile.
namespace tomotract::octree
{

/// Tile k serves the positions from `TileSpan * k - TileShift`, in voxels of its level, for a
/// length of TileSpan. The shift makes a tile end where a brick does.
constexpr int TileSpan = 32;
constexpr int TileShift = 2;
/// Its voxels begin one before its first position and end one after its last.
constexpr int TileTexels = TileSpan + 3;
/// Rays skip the empty ones of a tile's 4 by 4 by 4 cells.
constexpr int CellSpan = 8;
constexpr int CellsAcross = TileSpan / CellSpan;
constexpr int CellCount = CellsAcross * CellsAcross * CellsAcross;
constexpr int MaxLevels = 24;

/// The number of a tile among those of all levels.
using Page = std::uint32_t;

struct TileLevel
{
  Index voxels{};
  /// Zero if the level has too many to draw.
  Index tiles{};
  Page firstPage = 0;
  /// A position in voxels of level 0 is at `position * scale + offset` in voxels of this one.
  Vector scale{};
  Vector offset{};
  /// The shortest distance between voxels, in the data's units.
  double leastSpacing = 0;
  /// The longest one along the axes that have lost detail. A pixel this large may use the level.
  double detailSize = 0;
  /// No gradient is larger than this times the spread of the values around it.
  double gradientPerSpread = 0;

  Page PageCount() const { return static_cast<Page>(VoxelRange{ {}, this->tiles }.Count()); }
  Index TileOf(Page page) const;
};

class TileLayout
{
public:
  /// Leaves out the finest levels if need be, to stay within `maxPages`. Throws Error if there are
  /// more than MaxLevels, or not even the coarsest fits.
  TileLayout(const OctreeHeader& header, std::uint64_t maxPages);

  const std::vector<TileLevel>& Levels() const { return this->levels; }
  int FinestLevel() const { return this->finestLevel; }
  Page PageCount() const { return this->pageCount; }
  int LevelOf(Page page) const;

  /// The voxels of its level that a tile shows. They reach beyond the level at its border.
  VoxelRange TexelsOf(Page page) const;
  /// Those that exist. The nearest of them stands in for each of the others.
  VoxelRange VoxelsOf(Page page) const;

  /// What is drawn, in voxels of level 0: from the first center to the last, as in a vtkImageData,
  /// but at least one voxel thick.
  const std::array<Vector, 2>& Extent() const { return this->extent; }

private:
  std::vector<TileLevel> levels;
  std::array<Vector, 2> extent{};
  int finestLevel = 0;
  Page pageCount = 0;
};

/// The same as TileLayout::Extent.
std::array<Vector, 2> DrawnExtentOf(const VoxelGrid& grid);

}
