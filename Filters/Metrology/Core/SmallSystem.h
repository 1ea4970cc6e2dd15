#pragma once

#include <array>
#include <cstddef>

namespace tomotract::metrology
{

/// Linear least squares in a few unknowns. The equations of several can be added up.
template <std::size_t Size>
struct SmallSystem
{
  using Row = std::array<double, Size>;

  void Add(const Row& row, double value, double weight = 1)
  {
    for (std::size_t i = 0; i < Size; ++i)
    {
      for (std::size_t j = 0; j < Size; ++j)
      {
        this->matrix[i][j] += weight * row[i] * row[j];
      }
      this->right[i] += weight * row[i] * value;
    }
  }

  void Merge(const SmallSystem& other, double weight)
  {
    for (std::size_t i = 0; i < Size; ++i)
    {
      for (std::size_t j = 0; j < Size; ++j)
      {
        this->matrix[i][j] += weight * other.matrix[i][j];
      }
      this->right[i] += weight * other.right[i];
    }
  }

  /// Draws an unknown towards `value`.
  void Prefer(std::size_t unknown, double value, double weight)
  {
    this->matrix[unknown][unknown] += weight;
    this->right[unknown] += weight * value;
  }

  /// For the first `count` unknowns, with the others at 0. The equations must determine them.
  Row Solve(std::size_t count = Size) const
  {
    SmallSystem system = *this;
    for (std::size_t pivot = 0; pivot < count; ++pivot)
    {
      for (std::size_t i = pivot + 1; i < count; ++i)
      {
        const double factor = system.matrix[i][pivot] / system.matrix[pivot][pivot];
        for (std::size_t j = pivot; j < count; ++j)
        {
          system.matrix[i][j] -= factor * system.matrix[pivot][j];
        }
        system.right[i] -= factor * system.right[pivot];
      }
    }
    Row solution{};
    for (std::size_t i = count; i-- > 0;)
    {
      solution[i] = (system.right[i] - Apply(system.matrix[i], solution)) / system.matrix[i][i];
    }
    return solution;
  }

  static double Apply(const Row& row, const Row& solution)
  {
    double sum = 0;
    for (std::size_t i = 0; i < Size; ++i)
    {
      sum += row[i] * solution[i];
    }
    return sum;
  }

  std::array<Row, Size> matrix{};
  Row right{};
};

}
