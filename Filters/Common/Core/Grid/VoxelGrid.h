#pragma once

#include "Common/Core/Grid/Space.h"
#include "Common/Core/Math/Box.h"
#include "Common/Core/Math/Matrix.h"

#include <cstdint>

namespace tomotract
{

using Index = Vec3<std::int64_t>;

/// The voxels from `first` up to, but not including, `end`.
struct VoxelRange
{
  Index first{};
  Index end{};

  std::int64_t Size(int axis) const { return this->end[axis] - this->first[axis]; }
  std::int64_t Count() const { return this->Size(0) * this->Size(1) * this->Size(2); }
};

/// Where voxel centers lie. The axes need not be at right angles.
struct VoxelGrid
{
  Index size{ 1, 1, 1 };
  /// The center of the first voxel.
  Vector origin{};
  /// From one voxel to the next, along each axis.
  std::array<Vector, 3> steps{ { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } } };
  Space space{};

  double Spacing(int axis) const { return Length(this->steps[axis]); }
  double Determinant() const { return Dot(Cross(this->steps[0], this->steps[1]), this->steps[2]); }

  Vector PositionOf(const Vector& index) const;
  Vector IndexOf(const Vector& position) const;

  /// The same grid with its lengths in `unit`. Those of an unknown unit are taken to be in it.
  VoxelGrid In(LengthUnit unit) const;

  /// Voxel to world.
  Matrix4 Matrix() const;

  /// The least and the greatest coordinates of the voxel centers.
  PreciseBox Bounds() const;

  /// False if a number is not finite or the axes all but lie in a plane.
  bool IsUsable() const;

  /// True if each axis runs exactly along the world's axis of the same number.
  bool IsAlongWorldAxes() const;
};

}
