#include "Common/Core/Math/Tensor.h"

#include <Eigen/Eigenvalues>

#include <algorithm>
#include <cmath>

namespace tomotract
{
namespace
{

/// As shares of the greatest, so that their squares and sums neither overflow nor vanish.
std::array<double, 3> NotNegative(std::array<double, 3> values)
{
  const double greatest = std::ranges::max(values);
  for (double& value : values)
  {
    value = value > 0 ? value / greatest : 0;
  }
  return values;
}

}

Eigensystem Decompose(const Tensor& tensor)
{
  Eigensystem system;
  if (!std::ranges::all_of(tensor, [](double part) { return std::isfinite(part); }))
  {
    return system;
  }
  const auto [xx, yy, zz, xy, yz, xz] = tensor;
  Eigen::Matrix3d matrix;
  matrix << xx, xy, xz, xy, yy, yz, xz, yz, zz;
  Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver;
  solver.computeDirect(matrix);
  Eigen::Matrix3d vectors = solver.eigenvectors().rowwise().reverse();
  vectors.col(2) = vectors.col(0).cross(vectors.col(1));
  for (int rank = 0; rank < 3; ++rank)
  {
    system.values[rank] = solver.eigenvalues()[2 - rank];
    system.vectors[rank] = { vectors(0, rank), vectors(1, rank), vectors(2, rank) };
  }
  return system;
}

Vector MainAxis(const Eigensystem& system)
{
  const Vector& axis = system.vectors[0];
  return -std::ranges::min(axis) > std::ranges::max(axis) ? -axis : axis;
}

double FractionalAnisotropy(const std::array<double, 3>& eigenvalues)
{
  const auto [a, b, c] = NotNegative(eigenvalues);
  const double size = a * a + b * b + c * c;
  const double spread = (a - b) * (a - b) + (b - c) * (b - c) + (c - a) * (c - a);
  return size > 0 ? std::min(std::sqrt(spread / (2 * size)), 1.0) : 0;
}

std::array<double, 3> WestinShares(const std::array<double, 3>& eigenvalues)
{
  const auto [a, b, c] = NotNegative(eigenvalues);
  const double trace = a + b + c;
  if (!(trace > 0))
  {
    return { 0, 0, 1 };
  }
  return { (a - b) / trace, 2 * (b - c) / trace, 3 * c / trace };
}

}
