#pragma once

#include "Common/Core/Grid/VoxelLocator.h"
#include "Common/Core/Math/Tensor.h"

namespace tomotract
{

/// An image of tensors in world axes. Safe to read from any thread.
class TensorField
{
public:
  using Stored = std::array<float, 6>;
  static constexpr std::size_t BytesPerVoxel = sizeof(Stored);

  /// Every tensor starts as zero.
  explicit TensorField(const VoxelLocator& voxelGrid);

  const VoxelLocator& Grid() const { return this->grid; }

  /// A tensor that is not finite counts as zero.
  void Set(std::int64_t voxel, const Tensor& tensor);
  const Stored& Of(std::int64_t voxel) const { return this->tensors[voxel]; }

  /// True in a voxel whose tensor is not zero. Beside such voxels, interpolation only shrinks a
  /// tensor, so its FA would not tell where the data ends.
  bool HasDataAt(const Vector& index) const;

  /// Trilinear in each component, and constant beyond the outermost centers. `index` is finite.
  Tensor At(const Vector& index) const;

private:
  VoxelLocator grid;
  /// One more than the voxels, so that each has a neighbor to read.
  std::vector<Stored> tensors;
};

}
