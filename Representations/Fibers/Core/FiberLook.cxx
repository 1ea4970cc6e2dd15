#include "Representations/Fibers/Core/FiberLook.h"

namespace tomotract
{

int FiberLook::Reach() const
{
  // Interpolation reaches a cell and a half, and the tents under it most of one more.
  return 1 + this->lineWidth / 2 + (this->occlusion ? 5 * CellPixels / 2 : 0);
}

ShadingTerms::ShadingTerms(const FiberCamera& camera)
{
  const Matrix4& matrix = camera.viewToClip;
  // Solved from closeness = (1 - clip z / clip w) / 2, where both are linear in the view's z.
  const double terms[4] = { 2 * matrix[15], matrix[11] - matrix[15], 2 * matrix[14],
    matrix[10] - matrix[14] };
  const double nearest = (terms[0] + terms[1]) / (terms[2] + terms[3]);
  const double farthest = terms[1] / terms[3];
  const double middle = (nearest + farthest) / 2;
  const double range = farthest - nearest;
  this->distance = { static_cast<float>((terms[0] - middle * terms[2]) / range),
    static_cast<float>((terms[1] - middle * terms[3]) / range), static_cast<float>(terms[2]),
    static_cast<float>(terms[3]) };
  const double size = 2 / std::abs(matrix[5] * camera.size[1]);
  this->pixel = { static_cast<float>(-matrix[14] * size),
    static_cast<float>((matrix[15] - matrix[14] * middle) * size / range) };
  if (matrix[14] != 0)
  {
    this->eye = { static_cast<float>(-2 / (matrix[0] * camera.size[0])),
      static_cast<float>(-2 / (matrix[5] * camera.size[1])),
      static_cast<float>((1 - matrix[2]) / matrix[0]),
      static_cast<float>((1 - matrix[6]) / matrix[5]) };
  }
}

}
