#include "Fibers/Core/Formats/Affine.h"

#include <algorithm>
#include <cmath>

namespace tomotract
{
namespace
{

double Cofactor(const Affine& map, int row, int column)
{
  const std::array<double, 4>& next = map.rows[(row + 1) % 3];
  const std::array<double, 4>& last = map.rows[(row + 2) % 3];
  return next[(column + 1) % 3] * last[(column + 2) % 3] -
    next[(column + 2) % 3] * last[(column + 1) % 3];
}

double Determinant(const Affine& map)
{
  return map.rows[0][0] * Cofactor(map, 0, 0) + map.rows[0][1] * Cofactor(map, 0, 1) +
    map.rows[0][2] * Cofactor(map, 0, 2);
}

}

Affine Affine::FromMatrix(const std::array<double, 16>& matrix)
{
  Affine map;
  for (std::size_t index = 0; index < 12; ++index)
  {
    map.rows[index / 4][index % 4] = matrix[index];
  }
  return map;
}

Affine Affine::After(const Affine& first) const
{
  Affine product;
  for (int row = 0; row < 3; ++row)
  {
    product.rows[row][3] = this->rows[row][3];
    for (int column = 0; column < 4; ++column)
    {
      for (int inner = 0; inner < 3; ++inner)
      {
        product.rows[row][column] += this->rows[row][inner] * first.rows[inner][column];
      }
    }
  }
  return product;
}

double Affine::Spacing(int axis) const
{
  return std::hypot(this->rows[0][axis], this->rows[1][axis], this->rows[2][axis]);
}

bool Affine::IsInvertible() const
{
  constexpr double LeastVolume = 1e-6;
  const double volume =
    std::abs(Determinant(*this)) / (this->Spacing(0) * this->Spacing(1) * this->Spacing(2));
  return std::isfinite(volume) && volume > LeastVolume && std::isfinite(this->rows[0][3]) &&
    std::isfinite(this->rows[1][3]) && std::isfinite(this->rows[2][3]);
}

Affine Affine::Inverse() const
{
  const double determinant = Determinant(*this);
  Affine inverse;
  for (int to = 0; to < 3; ++to)
  {
    for (int from = 0; from < 3; ++from)
    {
      inverse.rows[to][from] = Cofactor(*this, from, to) / determinant;
      inverse.rows[to][3] -= inverse.rows[to][from] * this->rows[from][3];
    }
  }
  return inverse;
}

Affine Affine::NearestOrthogonal() const
{
  Affine factor;
  for (int row = 0; row < 3; ++row)
  {
    for (int column = 0; column < 3; ++column)
    {
      factor.rows[row][column] = this->rows[row][column] / this->Spacing(column);
    }
  }
  // Newton's iteration for the polar decomposition. A step at least halves the distance to the
  // result, which IsInvertible bounds.
  constexpr int Steps = 40;
  for (int step = 0; step < Steps; ++step)
  {
    const Affine inverse = factor.Inverse();
    for (int row = 0; row < 3; ++row)
    {
      for (int column = 0; column < 3; ++column)
      {
        factor.rows[row][column] = (factor.rows[row][column] + inverse.rows[column][row]) / 2;
      }
    }
  }
  return factor;
}

bool IsUsable(const ReferenceSpace& space)
{
  const std::array<double, 16>& matrix = space.voxelToWorld;
  return *std::min_element(space.dimensions.begin(), space.dimensions.end()) > 0 &&
    std::isfinite(matrix[12] + matrix[13] + matrix[14] + matrix[15]) &&
    Affine::FromMatrix(matrix).IsInvertible();
}

}
