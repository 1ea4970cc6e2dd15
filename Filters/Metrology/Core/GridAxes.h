#pragma once

#include "Common/Core/Grid/Volume.h"

namespace tomotract::metrology
{

/// Takes vectors between a grid's voxels and the world. Steps and gradients go differently, unless
/// the voxels are cubes.
class GridAxes
{
public:
  explicit GridAxes(const VoxelGrid& grid)
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      this->steps[axis] = As<float>(grid.steps[axis]);
      this->duals[axis] = As<float>(
        Cross(grid.steps[(axis + 1) % 3], grid.steps[(axis + 2) % 3]) * (1 / grid.Determinant()));
    }
  }

  Point StepInWorld(Point step) const { return Combine(this->steps, step); }
  Point GradientInWorld(Point gradient) const { return Combine(this->duals, gradient); }
  Point StepInVoxels(Point step) const
  {
    return { Dot(this->duals[0], step), Dot(this->duals[1], step), Dot(this->duals[2], step) };
  }
  /// The step of one voxel that runs along a gradient as the world sees it.
  Point StepAlong(Point gradient) const
  {
    return Unit(this->StepInVoxels(Unit(this->GradientInWorld(gradient))));
  }

private:
  static Point Combine(const std::array<Point, 3>& axes, Point amounts)
  {
    return axes[0] * amounts[0] + axes[1] * amounts[1] + axes[2] * amounts[2];
  }

  std::array<Point, 3> steps{};
  std::array<Point, 3> duals{};
};

}
