#include "Tensors/Core/Tracking/TensorField.h"

#include <algorithm>
#include <cmath>
#include <cstring>

namespace tomotract
{

TensorField::TensorField(const VoxelLocator& voxelGrid)
  : grid(voxelGrid)
  , tensors(voxelGrid.VoxelCount() + 1)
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

bool TensorField::HasDataAt(const Vector& index) const
{
  const std::int64_t voxel = this->grid.VoxelAt(index);
  return voxel != VoxelLocator::Outside && this->tensors[voxel] != Stored{};
}

Tensor TensorField::At(const Vector& index) const
{
  const Stored* corner = this->tensors.data();
  std::array<std::int64_t, 3> next{};
  std::array<float, 3> share{};
  std::int64_t stride = 1;
  for (int axis = 0; axis < 3; ++axis)
  {
    const std::int64_t last = this->grid.Dimensions()[axis] - 1;
    const double within = std::clamp(index[axis], 0.0, static_cast<double>(last));
    const auto whole = static_cast<std::int64_t>(within);
    share[axis] = static_cast<float>(within - static_cast<double>(whole));
    corner += whole * stride;
    next[axis] = whole < last ? stride : 0;
    stride *= last + 1;
  }
  // Two neighbors along x at once. Past the last of a row, the second has no weight.
  std::array<float, 12> pair{};
  for (int k = 0; k < 2; ++k)
  {
    for (int j = 0; j < 2; ++j)
    {
      const float weight = (k ? share[2] : 1 - share[2]) * (j ? share[1] : 1 - share[1]);
      std::array<float, 12> row{};
      std::memcpy(row.data(), corner + k * next[2] + j * next[1], sizeof row);
      for (std::size_t part = 0; part < pair.size(); ++part)
      {
        pair[part] += weight * row[part];
      }
    }
  }
  Tensor tensor{};
  for (std::size_t part = 0; part < tensor.size(); ++part)
  {
    tensor[part] = (1 - share[0]) * pair[part] + share[0] * pair[part + 6];
  }
  return tensor;
}

}
