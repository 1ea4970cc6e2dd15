#include "ViewState.h"

#include <vtkCamera.h>
#include <vtkLight.h>
#include <vtkLightCollection.h>
#include <vtkMath.h>
#include <vtkMatrix4x4.h>
#include <vtkProp3D.h>
#include <vtkRenderWindow.h>
#include <vtkRenderer.h>
#include <vtkTransform.h>

#include <algorithm>

namespace tomotract
{

Matrix4 MatrixOf(vtkMatrix4x4* source)
{
  Matrix4 matrix{};
  vtkMatrix4x4::DeepCopy(matrix.data(), source);
  return matrix;
}

double* SetBounds(double* bounds, const Matrix4& toWorld, const PreciseBox& box)
{
  const PreciseBox moved = box.Mapped([&](const Vector& at) { return Projected(toWorld, at); });
  for (std::size_t axis = 0; axis < 3; ++axis)
  {
    bounds[2 * axis] = moved.low[axis];
    bounds[2 * axis + 1] = moved.high[axis];
  }
  return bounds;
}

Camera CameraOf(vtkRenderer* renderer, vtkProp3D* prop)
{
  vtkCamera* active = renderer->GetActiveCamera();
  Camera camera;
  camera.modelToView =
    Product(MatrixOf(active->GetModelViewTransformMatrix()), MatrixOf(prop->GetMatrix()));
  // On several ranks the camera has a fixed matrix, whose depths are from -1 whatever is asked.
  camera.viewToClip =
    MatrixOf(active->GetProjectionTransformMatrix(renderer->GetTiledAspectRatio(), -1, 1));
  int corner[2];
  renderer->GetTiledSizeAndOrigin(camera.size.data(), &camera.size[1], corner, &corner[1]);
  vtkRenderWindow* window = renderer->GetRenderWindow();
  for (std::size_t axis = 0; axis < 2; ++axis)
  {
    camera.wholeSize[axis] = window->GetTileScale()[axis] * camera.size[axis];
    camera.offset[axis] =
      static_cast<int>(std::lround(window->GetTileViewport()[axis] * camera.wholeSize[axis]));
  }
  return camera;
}

std::vector<Lamp> LampsOf(vtkRenderer* renderer)
{
  vtkTransform* worldToView = renderer->GetActiveCamera()->GetModelViewTransformObject();
  std::vector<Lamp> lights;
  vtkCollectionSimpleIterator place = nullptr;
  renderer->GetLights()->InitTraversal(place);
  while (vtkLight* light = renderer->GetLights()->GetNextLight(place))
  {
    if (!light->GetSwitch())
    {
      continue;
    }
    double direction[3];
    vtkMath::Subtract(
      light->GetTransformedPosition(), light->GetTransformedFocalPoint(), direction);
    worldToView->TransformVector(direction, direction);
    vtkMath::Normalize(direction);
    Lamp& added = lights.emplace_back();
    for (int axis = 0; axis < 3; ++axis)
    {
      added.direction[axis] = static_cast<float>(direction[axis]);
      added.color[axis] =
        static_cast<float>(light->GetIntensity() * light->GetDiffuseColor()[axis]);
    }
  }
  const auto brightness = [](const Lamp& light)
  { return light.color[0] + light.color[1] + light.color[2]; };
  std::stable_sort(lights.begin(), lights.end(),
    [&](const auto& a, const auto& b) { return brightness(a) > brightness(b); });
  lights.resize(std::min(lights.size(), MaxLamps));
  return lights;
}

}
