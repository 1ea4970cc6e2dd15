#pragma once

#include "Common/Core/Grid/Space.h"

#include <array>
#include <cmath>
#include <cstdint>

namespace tomotract::scan
{

using Vector = std::array<double, 3>;
using Index = std::array<std::int64_t, 3>;

inline double Dot(const Vector& a, const Vector& b)
{
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

inline Vector Cross(const Vector& a, const Vector& b)
{
  return { a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0] };
}

inline double Length(const Vector& a)
{
  return std::sqrt(Dot(a, a));
}

inline Vector Scaled(const Vector& a, double factor)
{
  return { a[0] * factor, a[1] * factor, a[2] * factor };
}

inline Vector Normalized(const Vector& a)
{
  return Scaled(a, 1 / Length(a));
}

inline Vector Moved(const Vector& start, const Vector& step, double count)
{
  return { start[0] + step[0] * count, start[1] + step[1] * count, start[2] + step[2] * count };
}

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

  /// Voxel to world, 4 by 4, row after row.
  std::array<double, 16> Matrix() const;

  /// The least and the greatest coordinates of the voxel centers.
  std::array<Vector, 2> Bounds() const;

  /// False if a number is not finite or the axes all but lie in a plane.
  bool IsUsable() const;

  /// True if each axis runs exactly along the world's axis of the same number.
  bool IsAlongWorldAxes() const;
};

}
