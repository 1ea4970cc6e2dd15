#pragma once

#include "Common/Core/Grid/VoxelLocator.h"

namespace tomotract
{

/// Some of the voxels of a grid.
struct VoxelMask
{
  bool Holds(const Vector& position) const
  {
    const std::int64_t voxel = this->grid.VoxelAt(this->grid.ToIndex(position));
    return voxel != VoxelLocator::Outside && this->isChosen[voxel];
  }

  /// Calls visit(number, index) for each chosen voxel, in their order.
  template <typename Visit>
  void ForChosen(Visit&& visit) const
  {
    const auto [width, height, depth] = this->grid.Dimensions();
    for (std::int64_t row = 0, voxel = 0; row < height * depth; ++row)
    {
      const std::int64_t slice = row / height;
      for (std::int64_t column = 0; column < width; ++column, ++voxel)
      {
        if (this->isChosen[voxel])
        {
          visit(voxel,
            Vector{ static_cast<double>(column), static_cast<double>(row % height),
              static_cast<double>(slice) });
        }
      }
    }
  }

  VoxelLocator grid;
  std::vector<bool> isChosen;
};

}
