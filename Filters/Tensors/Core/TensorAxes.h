#pragma once

#include "Common/Core/Grid/VoxelGrid.h"
#include "Common/Core/Tensor.h"

namespace tomotract
{

/// Where the x, y and z of a file's vectors or tensors point in the world.
using Frame = std::array<scan::Vector, 3>;

constexpr Frame WorldFrame{ { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } } };

/// Unit vectors along the axes of `grid`. Under shear, the nearest that are at right angles.
Frame VoxelFrame(const scan::VoxelGrid& grid);

/// FSL's axes are always left-handed: it reverses the first axis of a right-handed grid.
Frame FslFrame(const scan::VoxelGrid& grid);

scan::Vector ToWorld(const Frame& frame, const scan::Vector& vector);
Tensor ToWorld(const Frame& frame, const Tensor& tensor);

}
