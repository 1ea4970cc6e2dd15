#include "Tensors/Core/TensorAxes.h"

#include "Common/Core/Math/Affine.h"

#include <numbers>
#include <sstream>

namespace tomotract
{

Frame VoxelFrame(const VoxelGrid& grid)
{
  VoxelGrid unit;
  for (int axis = 0; axis < 3; ++axis)
  {
    unit.steps[axis] = Unit(grid.steps[axis]);
  }
  const auto rows = Affine::FromMatrix(unit.Matrix()).NearestOrthogonal().rows;
  Frame frame;
  for (int axis = 0; axis < 3; ++axis)
  {
    frame[axis] = { rows[0][axis], rows[1][axis], rows[2][axis] };
  }
  return frame;
}

Frame FslFrame(const VoxelGrid& grid)
{
  Frame frame = VoxelFrame(grid);
  frame[0] = frame[0] * (grid.Determinant() > 0 ? -1 : 1);
  return frame;
}

bool AreAlike(const Frame& one, const Frame& other, double degrees)
{
  // The trace of a rotation is 1 + 2 cos(angle). One with a mirror is first negated.
  const double trace = Dot(one[0], other[0]) + Dot(one[1], other[1]) + Dot(one[2], other[2]);
  const double hands =
    VoxelGrid{ .steps = one }.Determinant() * VoxelGrid{ .steps = other }.Determinant();
  return (hands < 0 ? -trace : trace) >= 1 + 2 * std::cos(degrees * std::numbers::pi / 180);
}

Frame AxisChange::Of(const Frame& frame) const
{
  Frame changed{};
  for (int axis = 0; axis < 3; ++axis)
  {
    changed[axis] = frame[AxisOrders[this->order][axis] - 'X'] * (this->flip == axis ? -1 : 1);
  }
  return changed;
}

std::string AxisChange::Text() const
{
  std::ostringstream text;
  if (this->flip)
  {
    text << "the " << std::string_view("xyz")[*this->flip] << " axis reversed";
  }
  if (this->order != 0 || !this->flip)
  {
    text << (this->flip ? " and " : "") << "the axes in the order " << AxisOrders[this->order];
  }
  return text.str();
}

std::vector<AxisChange> AllAxisChanges()
{
  std::vector<AxisChange> changes;
  for (int order = 0; order < std::ssize(AxisOrders); ++order)
  {
    changes.insert(changes.end(), { { {}, order }, { 0, order }, { 1, order }, { 2, order } });
  }
  return changes;
}

Vector ToWorld(const Frame& frame, const Vector& vector)
{
  return VoxelGrid{ .steps = frame }.PositionOf(vector);
}

Tensor ToWorld(const Frame& frame, const Tensor& tensor)
{
  const auto [xx, yy, zz, xy, yz, xz] = tensor;
  const Frame columns{ { { xx, xy, xz }, { xy, yy, yz }, { xz, yz, zz } } };
  const auto part = [&](int row, int column)
  {
    const Vector left{ frame[0][row], frame[1][row], frame[2][row] };
    double sum = 0;
    for (int axis = 0; axis < 3; ++axis)
    {
      sum += Dot(left, columns[axis]) * frame[axis][column];
    }
    return sum;
  };
  return { part(0, 0), part(1, 1), part(2, 2), part(0, 1), part(1, 2), part(0, 2) };
}

}
