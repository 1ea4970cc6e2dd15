#pragma once

#include "Common/Core/Grid/VoxelGrid.h"

/// What passes between ReadItkTransforms and the program `tomotract-transform`. The request is the
/// size of a path in 64 bits, and the path. The answer is a byte that is 0 before the text of a
/// cause, and else before the steps that a point of the fixed image takes, in LPS millimeters.
namespace tomotract::transforms
{

struct ItkStep
{
  /// 0 for an affine map. Else three floats follow for each voxel.
  Index size{};
  /// Where 0 goes, and each axis; or else the voxels' places.
  Vector origin{};
  Matrix3 steps{};
};

}
