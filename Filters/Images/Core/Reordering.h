#pragma once

#include "Images/Core/ScanSource.h"

namespace tomotract::scan
{

/// The same voxels at the same places, numbered so that the axes run as nearly as they can along
/// the world's x, y and z and are right-handed. A scan that is only flipped or permuted then needs
/// no direction matrix, which parts of ParaView ignore.
struct Reordering
{
  explicit Reordering(const VoxelGrid& storedGrid);

  VoxelGrid grid;
  /// For each axis of `grid`, the stored axis that it is, and whether it runs the other way.
  std::array<int, 3> storedAxes{ 0, 1, 2 };
  std::array<bool, 3> isReversed{};
};

/// Fills `target` with the voxels of `range`, which is in the new order and not empty. Components
/// run fastest, and then the first axis. Throws FileError.
void ReadReordered(const ScanSource& source, const Reordering& order, const VoxelRange& range,
  std::span<std::byte> target, const Monitor& monitor);

}
