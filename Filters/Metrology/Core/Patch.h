#pragma once

#include "Common/Core/Mesh/Mesh.h"
#include "Metrology/Core/ScanLevels.h"

#include <algorithm>

namespace tomotract::metrology
{

/// A box of a volume's voxels, as floats in which air is 0 and material 1. A voxel has the same
/// value in every patch. Positions are in voxels of the volume, whose first has its center at 0.
class Patch
{
public:
  /// Where `voxels` reaches beyond the volume, the nearest voxel is repeated. One that is not
  /// finite becomes the mean of its neighbors if most of those are, and otherwise air.
  Patch(const Volume& volume, const ScanLevels& levels, const VoxelRange& voxels);

  /// All 0.
  explicit Patch(const VoxelRange& voxels)
    : box(voxels)
    , values(voxels.Count())
  {
  }

  const VoxelRange& Voxels() const { return this->box; }
  /// x fastest.
  std::span<float> Values() { return this->values; }
  std::span<const float> Values() const { return this->values; }
  std::int64_t PlaceOf(const Index& voxel) const
  {
    const Index& first = this->box.first;
    return ((voxel[2] - first[2]) * this->box.Size(1) + voxel[1] - first[1]) * this->box.Size(0) +
      voxel[0] - first[0];
  }

  float At(const Index& voxel) const { return this->values[this->PlaceOf(voxel)]; }
  float& At(const Index& voxel) { return this->values[this->PlaceOf(voxel)]; }
  /// From one voxel to the next along each axis.
  Index Strides() const { return { 1, this->box.Size(0), this->box.Size(0) * this->box.Size(1) }; }

  /// By the cubic B-spline, which is smooth and favors no place between voxels. It blurs like a
  /// Gaussian of SplineVariance. A position must lie 2 voxels within the patch, or is moved there.
  float Sample(Point position) const;
  Point Gradient(Point position) const;
  static constexpr float SplineVariance = 1.0F / 3;

private:
  VoxelRange box;
  std::vector<float> values;
};

/// Calls `work` on several threads, with groups of the points and a patch that reaches `margin`
/// voxels beyond every one of them. Points that are not finite or outside the volume are left out.
void ForPatchesAround(const Volume& volume, const ScanLevels& levels, std::span<const Point> points,
  int margin, const std::function<void(const Patch&, std::span<const VertexId>)>& work,
  const Monitor& monitor);

}
