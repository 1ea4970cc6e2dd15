#pragma once

#include <algorithm>
#include <array>
#include <numeric>
#include <span>

namespace tomotract
{

constexpr std::size_t MostUnknowns = 6;

/// Solves for as many unknowns as `right` has values, and leaves them there. `matrix` has rows of
/// `stride`. Unknowns that it leaves open come out as 0.
void SolveSymmetric(const double* matrix, std::size_t stride, std::span<double> right);

/// Linear least squares in a few unknowns. The equations of several can be added up.
template <std::size_t Size>
struct LeastSquares
{
  static_assert(Size <= MostUnknowns);
  using Row = std::array<double, Size>;

  void Add(const Row& row, double value, double weight = 1)
  {
    for (std::size_t i = 0; i < Size; ++i)
    {
      const double factor = weight * row[i];
      for (std::size_t j = 0; j < Size; ++j)
      {
        this->matrix[i * Size + j] += factor * row[j];
      }
      this->right[i] += factor * value;
    }
  }

  void Merge(const LeastSquares& other, double weight)
  {
    for (std::size_t i = 0; i < Size * Size; ++i)
    {
      this->matrix[i] += weight * other.matrix[i];
    }
    for (std::size_t i = 0; i < Size; ++i)
    {
      this->right[i] += weight * other.right[i];
    }
  }

  /// Draws an unknown towards `value`.
  void Prefer(std::size_t unknown, double value, double weight)
  {
    this->matrix[unknown * (Size + 1)] += weight;
    this->right[unknown] += weight * value;
  }

  /// For the first `count` unknowns, with the others at 0.
  Row Solve(std::size_t count = Size) const
  {
    Row solution{};
    std::copy_n(this->right.begin(), count, solution.begin());
    SolveSymmetric(this->matrix.data(), Size, std::span(solution).first(count));
    return solution;
  }

  /// `damping` is a share of the trace. It holds back the unknowns that are barely determined.
  Row SolveDamped(double damping = 1e-15) const
  {
    double trace = 0;
    for (std::size_t i = 0; i < Size; ++i)
    {
      trace += this->matrix[i * (Size + 1)];
    }
    LeastSquares damped = *this;
    for (std::size_t i = 0; i < Size; ++i)
    {
      damped.Prefer(i, 0, damping * trace);
    }
    return damped.Solve();
  }

  static double Apply(const Row& row, const Row& solution)
  {
    return std::inner_product(row.begin(), row.end(), solution.begin(), 0.0);
  }

  std::array<double, Size * Size> matrix{};
  Row right{};
};

}
