#pragma once

#include "Images/Core/Phantom/PhantomPart.h"

#include <optional>
#include <span>

namespace tomotract::scan
{

/// The share of each voxel that the part fills, convolved with a Gaussian.
///
/// Voxels are split into cells, and the volume of material in each cell is worked out from the
/// boundaries that cut it. The voxel's box and the Gaussian are then one separable filter on cells.
/// Blurring whole voxels instead would move an edge by up to 0.02 voxel, by where it lies in them.
class PartCoverage
{
public:
  static constexpr std::int64_t TileSize = 32;
  using Row = std::array<float, TileSize>;

  /// `grid` lies along the world's axes. `blurVoxels` is the standard deviation.
  PartCoverage(std::vector<PartBoundary> partBoundaries, const VoxelGrid& grid, double blurVoxels);

  /// `range` lies within one tile: a cube of TileSize voxels that starts at multiples of that.
  /// Gives the coverage if the whole tile has the same. Otherwise it sets `rows` to a row across
  /// the tile for each y and z of `range`. No value depends on `range`. Safe on several threads.
  std::optional<float> Compute(const VoxelRange& range, std::vector<Row>& rows) const;

private:
  using Boundaries = std::span<const PartBoundary>;

  bool FilterRow(Boundaries near, Vector firstCell, Row& row) const;
  void Spread(const Row* source, std::int64_t cell, std::int64_t voxels, std::int64_t width,
    Row* target) const;

  std::vector<PartBoundary> boundaries;
  VoxelGrid grid;
  std::int64_t cellsPerVoxel;
  /// How many voxels the filter reaches to each side.
  std::int64_t reach;
  Vector cellSize{};
  /// Of the cells from `reach` voxels before a voxel to as many after it.
  std::vector<float> weights;
  /// For each cell of a tile's row, with its margins: the row if material began there.
  std::vector<Row> stepResponses;
};

}
