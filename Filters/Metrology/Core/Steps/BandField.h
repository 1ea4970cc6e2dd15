#pragma once

#include "Metrology/Core/CellKeys.h"

namespace tomotract::metrology
{

/// A function on a grid's nodes that is stored in bricks near a surface, and elsewhere interpolated
/// from ever coarser grids. Node i of a level lies on node 2i of the next finer one.
class BandField
{
public:
  static constexpr int Side = 8;
  static constexpr int NodesPerBrick = Side * Side * Side;

  struct Level
  {
    /// Sorted.
    std::vector<CellKey> bricks;
    /// Brick after brick, x fastest.
    std::vector<float> values;
  };

  /// From the finest. Beyond the coarsest, the function is 0.
  std::vector<Level> levels;

  /// x fastest.
  std::vector<float> Read(std::size_t level, const VoxelRange& nodes) const;
  /// Holds every value of the finest level there. It is Unknown() near the surface.
  ValueRange RangeOf(VoxelRange nodes) const;

  static VoxelRange NodesOf(CellKey brick);
  static VoxelRange BricksOf(const VoxelRange& nodes);
};

/// The finest level's nodes from 0 up to `size`. The field must outlive it.
std::unique_ptr<Volume> VolumeOfField(const BandField& field, const Index& size);

}
