#pragma once

#include "Common/Core/Grid/VoxelLocator.h"

#include <memory>
#include <optional>
#include <vector>

namespace tomotract::transforms
{

/// Beyond its outermost voxels, their shifts carry on.
struct WarpField
{
  VoxelGrid grid;
  /// What is added to a point at each voxel.
  std::vector<Point> shifts;
};

/// Takes points from one space to another, in RAS millimeters. Safe from any thread.
class PointMap
{
public:
  /// Each goes after the steps so far.
  void Append(const Affine& affine);
  void Append(std::shared_ptr<const WarpField> warp);

  Vector operator()(const Vector& point) const;
  /// Its rows are the gradients of the new coordinates.
  Matrix3 JacobianAt(const Vector& point) const;

  /// Nothing if it has a warp.
  std::optional<Affine> AsAffine() const;
  /// The voxels of the first warp, in the space that it starts from.
  std::optional<VoxelGrid> Grid() const;
  bool StartsWithWarp() const
  {
    return !this->steps.empty() && this->first.rows == PointMap().first.rows;
  }

private:
  struct Step
  {
    std::shared_ptr<const WarpField> warp;
    Affine toIndex;
    Affine after;
  };

  Affine first{ { { { 1, 0, 0, 0 }, { 0, 1, 0, 0 }, { 0, 0, 1, 0 } } } };
  std::vector<Step> steps;
};

/// The same voxels in other places.
VoxelGrid Moved(VoxelGrid grid, const Affine& affine);

/// Whether their voxels' centers are the same, however they are numbered.
bool CoverAlike(const VoxelGrid& one, const VoxelGrid& other);

}
