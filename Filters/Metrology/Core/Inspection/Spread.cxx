#include "Metrology/Core/Inspection/Spread.h"

#include <Eigen/Eigenvalues>

namespace tomotract::inspection
{

PreciseBox BoundsOf(std::span<const Vector> points)
{
  PreciseBox bounds;
  for (const Vector& point : points)
  {
    bounds.Add(point);
  }
  return bounds;
}

Vector MeanOf(std::span<const Vector> points)
{
  Vector sum{};
  for (const Vector& point : points)
  {
    sum += point;
  }
  return sum * (1 / static_cast<double>(points.size()));
}

Spread::Spread(std::span<const Vector> points, const Vector& center)
{
  Eigen::Matrix3d sum = Eigen::Matrix3d::Zero();
  for (const Vector& point : points)
  {
    const Eigen::Vector3d offset((point - center).data());
    sum.noalias() += offset * offset.transpose();
  }
  const Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver(sum);
  for (int rank = 0; rank < 3; ++rank)
  {
    std::copy_n(solver.eigenvectors().col(2 - rank).data(), 3, this->axes[rank].begin());
    this->variances[rank] = solver.eigenvalues()[2 - rank] / static_cast<double>(points.size());
  }
  this->axes[2] = Cross(this->axes[0], this->axes[1]);
}

}
