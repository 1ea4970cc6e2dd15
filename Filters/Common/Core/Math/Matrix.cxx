#include "Common/Core/Math/Matrix.h"

#include <Eigen/LU>

namespace tomotract
{
namespace
{

using Rows4 = Eigen::Matrix<double, 4, 4, Eigen::RowMajor>;

}

Matrix3 RotationBy(const Vector& turn)
{
  const Vector axis = Unit(turn);
  const double cosine = std::cos(Length(turn));
  const double sine = std::sin(Length(turn));
  const auto row = [&](const Vector& unit)
  { return unit * cosine + Cross(unit, axis) * sine + axis * (Dot(axis, unit) * (1 - cosine)); };
  return { row({ 1, 0, 0 }), row({ 0, 1, 0 }), row({ 0, 0, 1 }) };
}

Matrix4 Product(const Matrix4& left, const Matrix4& right)
{
  Matrix4 product{};
  Rows4::Map(product.data()) = Rows4(left.data()) * Rows4(right.data());
  return product;
}

double Determinant(const Matrix4& matrix)
{
  return Rows4(matrix.data()).determinant();
}

Matrix4 Inverse(const Matrix4& matrix)
{
  Matrix4 inverse{};
  if (Determinant(matrix) != 0)
  {
    Rows4::Map(inverse.data()) = Rows4(matrix.data()).inverse();
  }
  return inverse;
}

}
