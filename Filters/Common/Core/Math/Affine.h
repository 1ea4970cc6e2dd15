#pragma once

#include "Common/Core/Math/Matrix.h"

namespace tomotract
{

/// A map between spaces: the top three rows of a 4 by 4 matrix.
struct Affine
{
  std::array<std::array<double, 4>, 3> rows{};

  static Affine FromMatrix(const Matrix4& matrix);

  template <typename Real = double>
  Vector operator()(const Vec3<Real>& point) const
  {
    Vector moved;
    for (int axis = 0; axis < 3; ++axis)
    {
      const std::array<double, 4>& row = this->rows[axis];
      moved[axis] = row[0] * point[0] + row[1] * point[1] + row[2] * point[2] + row[3];
    }
    return moved;
  }

  /// The map that applies `first` and then this one.
  Affine After(const Affine& first) const;

  /// How long a unit step along `axis` becomes.
  double Spacing(int axis) const;

  /// False if a number is not finite or the axes all but lie in a plane.
  bool IsInvertible() const;
  Affine Inverse() const;

  /// The rotation or reflection that is left when scale and shear are taken out.
  Affine NearestOrthogonal() const;
};

}
