#pragma once

#include "Images/Core/Reordering.h"

namespace tomotract::scan
{

enum class Interpolation
{
  Linear,
  Nearest,
};

/// The grid along the world's axes that covers a reordered `grid` at the same spacings.
VoxelGrid GridAlongWorldAxes(const VoxelGrid& grid);

/// Linear interpolation gives real numbers.
ScalarType ResampledType(ScalarType type, Interpolation interpolation);

/// Fills `target` like ReadReordered, with the scan's values at the voxels `range` of `grid`.
/// Voxels outside the scan get `background`, which has a value for each component. Throws
/// FileError.
void ReadResampled(const ScanSource& source, const Reordering& order, const VoxelGrid& grid,
  const VoxelRange& range, Interpolation interpolation, std::span<const double> background,
  std::span<std::byte> target, const Monitor& monitor);

}
