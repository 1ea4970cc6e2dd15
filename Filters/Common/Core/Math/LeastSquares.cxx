#include "Common/Core/Math/LeastSquares.h"

#include <Eigen/Cholesky>

namespace tomotract
{

void SolveSymmetric(const double* matrix, std::size_t stride, std::span<double> right)
{
  using Square =
    Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, 0, MostUnknowns, MostUnknowns>;
  using Column = Eigen::Matrix<double, Eigen::Dynamic, 1, 0, MostUnknowns, 1>;
  const Eigen::Index count = std::ssize(right);
  const Eigen::LDLT<Square> factors(
    Square::Map(matrix, count, count, Eigen::OuterStride<>(static_cast<Eigen::Index>(stride))));
  const Column solution = factors.solve(Column::Map(right.data(), count));
  Column::Map(right.data(), count) = solution;
}

}
