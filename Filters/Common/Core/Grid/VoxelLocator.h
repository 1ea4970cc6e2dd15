#pragma once

#include "Common/Core/Grid/VoxelGrid.h"
#include "Common/Core/Math/Affine.h"

#include <string>

namespace tomotract
{

/// Finds the voxels that points and segments lie in. The axes may be oblique, flipped or sheared.
///
/// An index is a position in voxels, and is whole at their centers: voxel i reaches from i - 0.5 up
/// to, but without, i + 0.5. Voxels are numbered with the first axis running fastest.
class VoxelLocator
{
public:
  /// Throws Error if there are no voxels, or if the map cannot be inverted.
  VoxelLocator(const Affine& indexToWorld, const Index& dimensions);
  explicit VoxelLocator(const VoxelGrid& grid);

  const Affine& IndexToWorld() const { return this->indexToWorld; }
  /// It also takes a decoded point, once the grid is RelativeTo the store's origin.
  const Affine& WorldToIndex() const { return this->worldToIndex; }
  const Index& Dimensions() const { return this->dimensions; }
  std::int64_t VoxelCount() const
  {
    return this->dimensions[0] * this->dimensions[1] * this->dimensions[2];
  }

  /// The same voxels, for positions that lack `origin`.
  VoxelLocator RelativeTo(const Vector& origin) const;

  Vector ToIndex(const Vector& world) const { return this->worldToIndex(world); }
  Vector ToWorld(const Vector& index) const { return this->indexToWorld(index); }

  static constexpr std::int64_t Outside = -1;
  /// The number of the voxel that holds `index`, or Outside.
  std::int64_t VoxelAt(const Vector& index) const
  {
    Index voxel;
    for (int axis = 0; axis < 3; ++axis)
    {
      const double fromCorner = index[axis] + 0.5;
      if (!(fromCorner >= 0 && fromCorner < static_cast<double>(this->dimensions[axis])))
      {
        return Outside;
      }
      voxel[axis] = static_cast<std::int64_t>(fromCorner);
    }
    return this->Number(voxel);
  }

  /// Calls visit(voxel, enter, leave), in order, for each voxel that holds a stretch of the segment
  /// between two indices. `enter` and `leave` are shares of the way, from 0 to 1. A voxel that is
  /// only touched is left out, and a segment of no length is all in one voxel.
  template <typename Visit>
  void Traverse(const Vector& from, const Vector& to, Visit&& visit) const
  {
    if (const std::int64_t voxel = this->VoxelAt(from);
        voxel != Outside && voxel == this->VoxelAt(to))
    {
      visit(voxel, 0.0, 1.0);
      return;
    }
    Walk walk(*this, from, to);
    while (walk.Advance())
    {
      visit(walk.voxel, walk.enter, walk.leave);
    }
  }

  /// False if the bounds miss every voxel, or are empty.
  bool MayOverlap(const PreciseBox& bounds) const;
  /// For the user: where the grid and the fibers are, and that their spaces probably differ.
  std::string DescribeMiss(const PreciseBox& fibers) const;

private:
  /// The traversal of Amanatides and Woo, 1987, but with each crossing computed afresh, so that
  /// errors do not add up along a segment.
  class Walk
  {
  public:
    Walk(const VoxelLocator& grid, const Vector& from, const Vector& to);
    /// Goes to the next stretch, or returns false.
    bool Advance();

    std::int64_t voxel = Outside;
    double enter = 0;
    double leave = 0;

  private:
    const VoxelLocator& grid;
    Vector start{};
    Vector step{};
    Index at{};
    double end = 1;
  };

  std::int64_t Number(const Index& voxel) const
  {
    return voxel[0] + this->dimensions[0] * (voxel[1] + this->dimensions[1] * voxel[2]);
  }

  Affine indexToWorld;
  Affine worldToIndex;
  Index dimensions;
};

}
