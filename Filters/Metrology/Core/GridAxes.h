#pragma once

#include "Metrology/Core/Volume.h"

namespace tomotract::metrology
{

inline Vec ToVec(const scan::Vector& a)
{
  return { static_cast<float>(a[0]), static_cast<float>(a[1]), static_cast<float>(a[2]) };
}

inline scan::Vector ToVector(Vec a)
{
  return { a.x, a.y, a.z };
}

inline Vec ToVec(const Index& a)
{
  return { static_cast<float>(a[0]), static_cast<float>(a[1]), static_cast<float>(a[2]) };
}

/// Takes vectors between a grid's voxels and the world. Steps and gradients go differently, unless
/// the voxels are cubes.
class GridAxes
{
public:
  explicit GridAxes(const VoxelGrid& grid)
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      this->steps[axis] = ToVec(grid.steps[axis]);
      this->duals[axis] =
        ToVec(scan::Scaled(scan::Cross(grid.steps[(axis + 1) % 3], grid.steps[(axis + 2) % 3]),
          1 / grid.Determinant()));
    }
  }

  Vec StepInWorld(Vec step) const { return Combine(this->steps, step); }
  Vec GradientInWorld(Vec gradient) const { return Combine(this->duals, gradient); }
  Vec StepInVoxels(Vec step) const
  {
    return { Dot(this->duals[0], step), Dot(this->duals[1], step), Dot(this->duals[2], step) };
  }
  /// The step of one voxel that runs along a gradient as the world sees it.
  Vec StepAlong(Vec gradient) const
  {
    return Normalized(this->StepInVoxels(Normalized(this->GradientInWorld(gradient))));
  }

private:
  static Vec Combine(const std::array<Vec, 3>& axes, Vec amounts)
  {
    return axes[0] * amounts.x + axes[1] * amounts.y + axes[2] * amounts.z;
  }

  std::array<Vec, 3> steps;
  std::array<Vec, 3> duals;
};

}
