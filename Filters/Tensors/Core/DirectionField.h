#pragma once

#include "Common/Core/Grid/VoxelGrid.h"
#include "Common/Core/Math/Tensor.h"

#include <functional>
#include <span>
#include <vector>

namespace tomotract
{

/// Every nth voxel of a grid along each axis, so that at most about two million are left.
struct ThinnedGrid
{
  explicit ThinnedGrid(const VoxelGrid& whole);

  std::int64_t Count() const
  {
    return this->grid.size[0] * this->grid.size[1] * this->grid.size[2];
  }
  std::int64_t NumberOf(const Index& place) const
  {
    return place[0] + this->grid.size[0] * (place[1] + this->grid.size[1] * place[2]);
  }

  VoxelGrid grid;
  Index strides{ 1, 1, 1 };
};

/// The principal directions of an image's anisotropic tensors, to half a degree, on a thinned grid.
class DirectionField
{
public:
  /// It starts with no directions.
  explicit DirectionField(const VoxelGrid& whole);

  /// Takes the voxels in `range` of the whole grid. `tensorAt` is called from several threads.
  void Fill(const VoxelRange& range, const std::function<Tensor(const Index&)>& tensorAt);

  const ThinnedGrid& Voxels() const { return this->voxels; }

  /// Zero where there is none.
  Vector At(std::int64_t voxel) const
  {
    const std::uint32_t code = this->codes[voxel];
    return { static_cast<std::int8_t>(code) * (1 / Scale),
      static_cast<std::int8_t>(code >> 8U) * (1 / Scale),
      static_cast<std::int8_t>(code >> 16U) * (1 / Scale) };
  }

  /// One for each voxel, and 0 where there is no direction. So the greatest of the codes of several
  /// fields, each filled with a part of an image, are those of all of it.
  std::span<std::uint32_t> Codes() { return this->codes; }
  bool Has(std::int64_t voxel) const { return this->codes[voxel] != 0; }

private:
  static constexpr double Scale = 127;

  ThinnedGrid voxels;
  std::vector<std::uint32_t> codes;
};

}
