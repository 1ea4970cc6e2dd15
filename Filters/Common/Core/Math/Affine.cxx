#include "Common/Core/Math/Affine.h"

#include <Eigen/LU>
#include <Eigen/SVD>

namespace tomotract
{
namespace
{

using Rows = Eigen::Matrix<double, 3, 4, Eigen::RowMajor>;

Rows RowsOf(const Affine& map)
{
  return Rows(map.rows[0].data());
}

Affine AffineOf(const Eigen::Matrix3d& linear, const Eigen::Vector3d& shift)
{
  Affine map;
  Rows::Map(map.rows[0].data()) << linear, shift;
  return map;
}

}

Affine Affine::FromMatrix(const Matrix4& matrix)
{
  const Rows top(matrix.data());
  return AffineOf(top.leftCols<3>(), top.col(3));
}

Affine Affine::After(const Affine& first) const
{
  const Rows product = RowsOf(*this).leftCols<3>() * RowsOf(first);
  return AffineOf(product.leftCols<3>(), product.col(3) + RowsOf(*this).col(3));
}

double Affine::Spacing(int axis) const
{
  return std::hypot(this->rows[0][axis], this->rows[1][axis], this->rows[2][axis]);
}

bool Affine::IsInvertible() const
{
  constexpr double LeastVolume = 1e-6;
  const Rows all = RowsOf(*this);
  const double volume = std::abs(all.leftCols<3>().determinant()) /
    (this->Spacing(0) * this->Spacing(1) * this->Spacing(2));
  return std::isfinite(volume) && volume > LeastVolume && all.allFinite();
}

Affine Affine::Inverse() const
{
  const Eigen::Matrix3d inverse = RowsOf(*this).leftCols<3>().inverse();
  return AffineOf(inverse, -(inverse * RowsOf(*this).col(3)));
}

Affine Affine::NearestOrthogonal() const
{
  const Eigen::Matrix3d unit = RowsOf(*this).leftCols<3>().colwise().normalized();
  const Eigen::JacobiSVD<Eigen::Matrix3d> parts(unit, Eigen::ComputeFullU | Eigen::ComputeFullV);
  return AffineOf(parts.matrixU() * parts.matrixV().transpose(), Eigen::Vector3d::Zero());
}

}
