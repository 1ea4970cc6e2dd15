#include "Tensors/Core/TensorField.h"

#include <algorithm>
#include <cmath>

namespace tomotract
{
namespace
{

/// A gap between eigenvalues, as a share of the greatest, that the rounding of floats can make.
constexpr double LeastGap = 1e-5;

}

PrincipalAxis::PrincipalAxis(const Tensor& tensor)
{
  const double mean = (tensor[0] + tensor[1] + tensor[2]) * (1.0 / 3);
  const double xx = tensor[0] - mean;
  const double yy = tensor[1] - mean;
  const double zz = tensor[2] - mean;
  const double xy = tensor[3];
  const double yz = tensor[4];
  const double xz = tensor[5];
  const double variance =
    (xx * xx + yy * yy + zz * zz + 2 * (xy * xy + yz * yz + xz * xz)) * (1.0 / 6);
  const double spread = std::sqrt(variance);
  if (!(variance * spread > 0))
  {
    this->eigenvalues = { mean, mean, mean };
    return;
  }
  const double determinant =
    xx * (yy * zz - yz * yz) + xy * (yz * xz - xy * zz) + xz * (xy * yz - yy * xz);
  // In units of the spread, the eigenvalues less their mean are the roots of x³ - 3x = 2 mode.
  const double mode = std::clamp(determinant / (2 * variance * spread), -1.0, 1.0);
  const double root = 2 * std::cos(std::acos(mode) / 3);
  const double greatest = spread * root;
  const double minorGap = spread * std::sqrt(std::max(12 - 3 * root * root, 0.0));
  this->eigenvalues = { mean + greatest, mean + (minorGap - greatest) / 2,
    mean - (minorGap + greatest) / 2 };
  if (const auto [first, second, third] = this->eigenvalues;
      first <= 0 || first - second <= LeastGap * std::max(first, -third))
  {
    return;
  }

  // Less its greatest eigenvalue, the tensor has an adjugate whose every column is along the axis.
  const double a = xx - greatest;
  const double b = yy - greatest;
  const double c = zz - greatest;
  const std::array<DoublePoint, 3> adjugate{ {
    { b * c - yz * yz, yz * xz - xy * c, xy * yz - b * xz },
    { yz * xz - xy * c, a * c - xz * xz, xy * xz - a * yz },
    { xy * yz - b * xz, xy * xz - a * yz, a * b - xy * xy },
  } };
  int longest = adjugate[1][1] > adjugate[0][0] ? 1 : 0;
  longest = adjugate[2][2] > adjugate[longest][longest] ? 2 : longest;
  const auto [x, y, z] = adjugate[longest];
  const double scale = 1 / std::sqrt(x * x + y * y + z * z);
  this->direction = { x * scale, y * scale, z * scale };
  this->exists = std::isfinite(scale);
}

TensorField::TensorField(const VoxelGrid& voxelGrid)
  : grid(voxelGrid)
  , tensors(voxelGrid.VoxelCount())
{
}

void TensorField::Set(std::int64_t voxel, const Tensor& tensor)
{
  Stored stored{};
  std::ranges::transform(
    tensor, stored.begin(), [](double part) { return static_cast<float>(part); });
  const bool isFinite = std::ranges::all_of(stored, [](float part) { return std::isfinite(part); });
  this->tensors[voxel] = isFinite ? stored : Stored{};
}

bool TensorField::HasDataAt(const DoublePoint& index) const
{
  const std::int64_t voxel = this->grid.VoxelAt(index);
  return voxel != VoxelGrid::Outside && this->tensors[voxel] != Stored{};
}

Tensor TensorField::At(const DoublePoint& index) const
{
  const Stored* corner = this->tensors.data();
  std::array<std::int64_t, 3> next{};
  DoublePoint share{};
  std::int64_t stride = 1;
  for (int axis = 0; axis < 3; ++axis)
  {
    const std::int64_t last = this->grid.Dimensions()[axis] - 1;
    const double within = std::clamp(index[axis], 0.0, static_cast<double>(last));
    const auto whole = static_cast<std::int64_t>(within);
    share[axis] = within - static_cast<double>(whole);
    corner += whole * stride;
    next[axis] = whole < last ? stride : 0;
    stride *= last + 1;
  }
  Tensor sum{};
  for (int k = 0; k < 2; ++k)
  {
    for (int j = 0; j < 2; ++j)
    {
      const double weight = (k ? share[2] : 1 - share[2]) * (j ? share[1] : 1 - share[1]);
      const Stored* row = corner + k * next[2] + j * next[1];
      const double before = weight * (1 - share[0]);
      const double after = weight * share[0];
      for (std::size_t part = 0; part < sum.size(); ++part)
      {
        sum[part] += before * row[0][part] + after * row[next[0]][part];
      }
    }
  }
  return sum;
}

}
