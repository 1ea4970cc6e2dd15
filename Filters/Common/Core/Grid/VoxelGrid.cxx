#include "Common/Core/Grid/VoxelGrid.h"

#include <algorithm>

namespace tomotract
{

Vector VoxelGrid::PositionOf(const Vector& index) const
{
  Vector position = this->origin;
  for (int axis = 0; axis < 3; ++axis)
  {
    position = position + this->steps[axis] * index[axis];
  }
  return position;
}

Vector VoxelGrid::IndexOf(const Vector& position) const
{
  const Vector offset = position - this->origin;
  Vector index;
  for (int axis = 0; axis < 3; ++axis)
  {
    index[axis] = Dot(offset, Cross(this->steps[(axis + 1) % 3], this->steps[(axis + 2) % 3]));
  }
  return index * (1 / this->Determinant());
}

VoxelGrid VoxelGrid::In(LengthUnit unit) const
{
  const double factor = this->space.unit.FactorTo(unit);
  return { this->size, this->origin * factor,
    { this->steps[0] * factor, this->steps[1] * factor, this->steps[2] * factor },
    { unit, this->space.isAnatomical } };
}

Matrix4 VoxelGrid::Matrix() const
{
  Matrix4 matrix{};
  for (std::size_t row = 0; row < 3; ++row)
  {
    for (std::size_t column = 0; column < 4; ++column)
    {
      // Adding zero turns the -0 of a mirrored axis into 0.
      matrix[4 * row + column] = (column < 3 ? this->steps[column] : this->origin)[row] + 0.0;
    }
  }
  matrix.back() = 1;
  return matrix;
}

PreciseBox VoxelGrid::Bounds() const
{
  PreciseBox bounds{ this->origin, this->origin };
  for (int axis = 0; axis < 3; ++axis)
  {
    const Vector edge = this->steps[axis] * static_cast<double>(this->size[axis] - 1);
    for (int world = 0; world < 3; ++world)
    {
      (edge[world] > 0 ? bounds.high : bounds.low)[world] += edge[world];
    }
  }
  return bounds;
}

bool VoxelGrid::IsUsable() const
{
  const double box = this->Spacing(0) * this->Spacing(1) * this->Spacing(2);
  return std::isfinite(Length(this->origin)) && std::isnormal(box) &&
    std::abs(this->Determinant()) > 1e-4 * box;
}

bool VoxelGrid::IsAlongWorldAxes() const
{
  return std::ranges::all_of(std::array{ 0, 1, 2 },
    [this](int axis)
    {
      const Vector& step = this->steps[axis];
      return step[axis] > 0 && step[(axis + 1) % 3] == 0 && step[(axis + 2) % 3] == 0;
    });
}

}
