#pragma once

#include "Common/Core/Grid/VoxelGrid.h"

#include <vtkMatrix4x4.h>

namespace tomotract::octree
{

/// Row after row.
using Matrix = std::array<double, 16>;

inline Matrix Product(const Matrix& left, const Matrix& right)
{
  Matrix product{};
  vtkMatrix4x4::Multiply4x4(left.data(), right.data(), product.data());
  return product;
}

/// All zeros if there is none.
inline Matrix Inverse(const Matrix& matrix)
{
  Matrix inverse{};
  vtkMatrix4x4::Invert(matrix.data(), inverse.data());
  return inverse;
}

/// What a transform of points does to gradients, in the first three rows and columns.
inline Matrix ForGradients(const Matrix& matrix)
{
  Matrix transposed{};
  vtkMatrix4x4::Transpose(Inverse(matrix).data(), transposed.data());
  return transposed;
}

inline Matrix MatrixOf(vtkMatrix4x4* source)
{
  Matrix matrix{};
  vtkMatrix4x4::DeepCopy(matrix.data(), source);
  return matrix;
}

/// `weight` is 1 for a point and 0 for a direction.
inline std::array<double, 4> Apply(const Matrix& matrix, const scan::Vector& to, double weight = 1)
{
  std::array<double, 4> result{ to[0], to[1], to[2], weight };
  vtkMatrix4x4::MultiplyPoint(matrix.data(), result.data(), result.data());
  return result;
}

/// `corner` is from 0 to 7.
inline scan::Vector CornerOf(const std::array<scan::Vector, 2>& box, int corner)
{
  return { box[corner & 1][0], box[corner >> 1 & 1][1], box[corner >> 2][2] };
}

}
