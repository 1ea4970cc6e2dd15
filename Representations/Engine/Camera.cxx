#include "Representations/Engine/Camera.h"

namespace tomotract
{
namespace
{

void MapAxis(Matrix4& toClip, std::size_t axis, double scale, double slide)
{
  for (std::size_t column = 0; column < 4; ++column)
  {
    double& entry = toClip[4 * axis + column];
    entry = scale * entry + slide * toClip[12 + column];
  }
}

}

bool Camera::IsUsable() const
{
  return this->size[0] > 0 && this->size[1] > 0 && std::isnormal(Determinant(this->ModelToClip()));
}

Camera Camera::Of(const Pixels& corner, const Pixels& count) const
{
  Camera other{ this->modelToView, this->viewToClip, count, this->wholeSize, corner };
  for (std::size_t axis = 0; axis < 2; ++axis)
  {
    MapAxis(other.viewToClip, axis, static_cast<double>(this->size[axis]) / count[axis],
      (2.0 * (this->offset[axis] - corner[axis]) + this->size[axis]) / count[axis] - 1);
  }
  return other;
}

Camera Camera::Shifted(double x, double y) const
{
  Camera shifted = *this;
  MapAxis(shifted.viewToClip, 0, 1, 2 * x / this->size[0]);
  MapAxis(shifted.viewToClip, 1, 1, 2 * y / this->size[1]);
  return shifted;
}

Camera Camera::After(const Matrix4& map) const
{
  Camera moved = *this;
  moved.modelToView = Product(this->modelToView, map);
  return moved;
}

}
