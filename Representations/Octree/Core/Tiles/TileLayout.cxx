#include "Representations/Octree/Core/Tiles/TileLayout.h"

#include "Common/Core/Errors.h"

namespace tomotract::octree
{
namespace
{

/// The length of the longest gradient whose components, for each voxel, are at most a half.
double GradientPerSpread(const VoxelGrid& grid)
{
  double longest = 0;
  for (int signs = 0; signs < 4; ++signs)
  {
    Vector gradient{};
    for (int axis = 0; axis < 3; ++axis)
    {
      gradient = gradient +
        Cross(grid.steps[(axis + 1) % 3], grid.steps[(axis + 2) % 3]) *
          (((signs >> axis & 1) != 0 ? 0.5 : -0.5) / grid.Determinant());
    }
    longest = std::max(longest, Length(gradient));
  }
  return longest;
}

TileLevel PlaceLevel(const VoxelGrid& grid, const VoxelGrid& full)
{
  TileLevel level;
  level.voxels = grid.size;
  level.offset = grid.IndexOf(full.origin);
  level.gradientPerSpread = GradientPerSpread(grid);
  const bool isOneVoxel = grid.size == Index{ 1, 1, 1 };
  level.leastSpacing = ValueRange::Far;
  for (int axis = 0; axis < 3; ++axis)
  {
    level.scale[axis] = full.Spacing(axis) / grid.Spacing(axis);
    const double last = DrawnExtentOf(full)[1][axis] * level.scale[axis] + level.offset[axis];
    const double served = std::clamp(last, 0.0, static_cast<double>(grid.size[axis]));
    level.tiles[axis] = static_cast<std::int64_t>(served + TileShift) / TileSpan + 1;
    if (grid.size[axis] > 1 || isOneVoxel)
    {
      level.leastSpacing = std::min(level.leastSpacing, grid.Spacing(axis));
    }
    if (grid.size[axis] < full.size[axis])
    {
      level.detailSize = std::max(level.detailSize, grid.Spacing(axis));
    }
  }
  // A step through a single slice must not jump it.
  for (int axis = 0; axis < 3; ++axis)
  {
    if (full.size[axis] == 1)
    {
      level.leastSpacing = std::min(level.leastSpacing, full.Spacing(axis));
    }
  }
  return level;
}

}

std::array<Vector, 2> DrawnExtentOf(const VoxelGrid& grid)
{
  std::array<Vector, 2> extent{};
  for (int axis = 0; axis < 3; ++axis)
  {
    const bool isSlice = grid.size[axis] == 1;
    extent[0][axis] = isSlice ? -0.5 : 0;
    extent[1][axis] = isSlice ? 0.5 : static_cast<double>(grid.size[axis] - 1);
  }
  return extent;
}

Index TileLevel::TileOf(Page page) const
{
  const std::int64_t place = page - this->firstPage;
  return { place % this->tiles[0], place / this->tiles[0] % this->tiles[1],
    place / this->tiles[0] / this->tiles[1] };
}

TileLayout::TileLayout(const OctreeHeader& header, std::uint64_t maxPages)
  : extent(DrawnExtentOf(header.levels.front().grid))
{
  if (header.levels.size() > MaxLevels)
  {
    throw Error(header.name + ": has " + std::to_string(header.levels.size()) +
      " levels, and at most " + std::to_string(MaxLevels) + " can be drawn");
  }
  for (const Level& level : header.levels)
  {
    const double finerDetail = this->levels.empty() ? 0 : this->levels.back().detailSize;
    TileLevel& placed = this->levels.emplace_back(PlaceLevel(level.grid, header.levels[0].grid));
    placed.detailSize = std::max(placed.detailSize, finerDetail);
  }

  // Coarse levels come first, so that those that are left out need no numbers.
  this->finestLevel = static_cast<int>(this->levels.size());
  for (int index = this->finestLevel - 1; index >= 0; --index)
  {
    TileLevel& level = this->levels[index];
    level.firstPage = this->pageCount;
    const auto count = static_cast<std::uint64_t>(VoxelRange{ {}, level.tiles }.Count());
    if (index + 1 == this->finestLevel && this->pageCount + count <= maxPages)
    {
      this->pageCount += level.PageCount();
      this->finestLevel = index;
    }
    else
    {
      level.tiles = {};
    }
  }
  if (this->pageCount == 0)
  {
    throw Error(header.name + ": even its coarsest level is too large to draw");
  }
}

int TileLayout::LevelOf(Page page) const
{
  int level = this->finestLevel;
  while (page < this->levels[level].firstPage)
  {
    ++level;
  }
  return level;
}

VoxelRange TileLayout::TexelsOf(Page page) const
{
  const Index tile = this->levels[this->LevelOf(page)].TileOf(page);
  VoxelRange texels;
  for (int axis = 0; axis < 3; ++axis)
  {
    texels.first[axis] = tile[axis] * TileSpan - TileShift - 1;
    texels.end[axis] = texels.first[axis] + TileTexels;
  }
  return texels;
}

VoxelRange TileLayout::VoxelsOf(Page page) const
{
  const Index& size = this->levels[this->LevelOf(page)].voxels;
  VoxelRange voxels = this->TexelsOf(page);
  for (int axis = 0; axis < 3; ++axis)
  {
    voxels.first[axis] = std::clamp<std::int64_t>(voxels.first[axis], 0, size[axis] - 1);
    voxels.end[axis] = std::min(voxels.end[axis], size[axis]);
  }
  return voxels;
}

}
