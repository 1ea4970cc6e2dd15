#include "Tensors/Core/TensorAxes.h"

#include "Fibers/Core/Formats/Affine.h"

namespace tomotract
{

Frame VoxelFrame(const scan::VoxelGrid& grid)
{
  scan::VoxelGrid unit;
  for (int axis = 0; axis < 3; ++axis)
  {
    unit.steps[axis] = scan::Normalized(grid.steps[axis]);
  }
  const auto rows = Affine::FromMatrix(unit.Matrix()).NearestOrthogonal().rows;
  Frame frame;
  for (int axis = 0; axis < 3; ++axis)
  {
    frame[axis] = { rows[0][axis], rows[1][axis], rows[2][axis] };
  }
  return frame;
}

Frame FslFrame(const scan::VoxelGrid& grid)
{
  Frame frame = VoxelFrame(grid);
  frame[0] = scan::Scaled(frame[0], grid.Determinant() > 0 ? -1 : 1);
  return frame;
}

scan::Vector ToWorld(const Frame& frame, const scan::Vector& vector)
{
  return scan::VoxelGrid{ .steps = frame }.PositionOf(vector);
}

Tensor ToWorld(const Frame& frame, const Tensor& tensor)
{
  const auto [xx, yy, zz, xy, yz, xz] = tensor;
  const Frame columns{ { { xx, xy, xz }, { xy, yy, yz }, { xz, yz, zz } } };
  const auto part = [&](int row, int column)
  {
    const scan::Vector left{ frame[0][row], frame[1][row], frame[2][row] };
    double sum = 0;
    for (int axis = 0; axis < 3; ++axis)
    {
      sum += scan::Dot(left, columns[axis]) * frame[axis][column];
    }
    return sum;
  };
  return { part(0, 0), part(1, 1), part(2, 2), part(0, 1), part(1, 2), part(0, 2) };
}

}
