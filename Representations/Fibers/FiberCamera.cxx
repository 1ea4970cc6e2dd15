#include "FiberCamera.h"

#include <vtkActor.h>
#include <vtkCamera.h>
#include <vtkMatrix4x4.h>
#include <vtkRenderWindow.h>
#include <vtkRenderer.h>

namespace tomotract
{

FiberCamera::FiberCamera(
  vtkRenderer* renderer, vtkActor* actor, const Origin& origin, int border, int alignment)
{
  vtkCamera* camera = renderer->GetActiveCamera();
  const double shift[16] = { 1, 0, 0, origin[0], 0, 1, 0, origin[1], 0, 0, 1, origin[2], 0, 0, 0,
    1 };
  double modelToWorld[16];
  vtkMatrix4x4::Multiply4x4(actor->GetMatrix()->GetData(), shift, modelToWorld);
  vtkMatrix4x4::Multiply4x4(
    camera->GetModelViewTransformMatrix()->GetData(), modelToWorld, this->modelToView.data());
  vtkMatrix4x4::DeepCopy(this->viewToClip.data(),
    camera->GetProjectionTransformMatrix(renderer->GetTiledAspectRatio(), -1, 1));

  int size[2];
  int corner[2];
  renderer->GetTiledSizeAndOrigin(&size[0], &size[1], &corner[0], &corner[1]);
  vtkRenderWindow* window = renderer->GetRenderWindow();
  for (std::size_t axis = 0; axis < 2; ++axis)
  {
    int padded = size[axis];
    if (const int tiles = window->GetTileScale()[axis]; tiles > 1 && size[axis] > 0)
    {
      const int whole = tiles * size[axis];
      const auto start = static_cast<int>(std::lround(window->GetTileViewport()[axis] * whole));
      const int low = std::min(start, std::max(start - border, 0) / alignment * alignment);
      const int end = start + size[axis];
      this->offset[axis] = start - low;
      padded = std::max(end, std::min(end + border, whole)) - low;

      const double scale = static_cast<double>(size[axis]) / padded;
      const double slide = (2.0 * this->offset[axis] + size[axis]) / padded - 1;
      for (std::size_t column = 0; column < 4; ++column)
      {
        double& entry = this->viewToClip[4 * axis + column];
        entry = scale * entry + slide * this->viewToClip[12 + column];
      }
    }
    (axis == 0 ? this->width : this->height) = padded;
  }
}

FiberCamera FiberCamera::Shifted(double x, double y) const
{
  FiberCamera shifted = *this;
  for (std::size_t column = 0; column < 4; ++column)
  {
    shifted.viewToClip[column] += 2 * x / this->width * this->viewToClip[12 + column];
    shifted.viewToClip[4 + column] += 2 * y / this->height * this->viewToClip[12 + column];
  }
  return shifted;
}

FiberView FiberCamera::View() const
{
  FiberView view;
  vtkMatrix4x4::Multiply4x4(
    this->viewToClip.data(), this->modelToView.data(), view.modelToClip.data());
  view.width = this->width;
  view.height = this->height;
  return view;
}

}
