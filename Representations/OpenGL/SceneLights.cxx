#include "SceneLights.h"

#include <vtkCamera.h>
#include <vtkLight.h>
#include <vtkLightCollection.h>
#include <vtkMath.h>
#include <vtkRenderer.h>
#include <vtkTransform.h>

#include <algorithm>

namespace tomotract
{

std::vector<SceneLight> SceneLights(vtkRenderer* renderer)
{
  vtkTransform* worldToView = renderer->GetActiveCamera()->GetModelViewTransformObject();
  std::vector<SceneLight> lights;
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
    SceneLight& added = lights.emplace_back();
    for (int axis = 0; axis < 3; ++axis)
    {
      added.direction[axis] = static_cast<float>(direction[axis]);
      added.color[axis] =
        static_cast<float>(light->GetIntensity() * light->GetDiffuseColor()[axis]);
    }
  }
  const auto brightness = [](const SceneLight& light)
  { return light.color[0] + light.color[1] + light.color[2]; };
  std::stable_sort(lights.begin(), lights.end(),
    [&](const auto& a, const auto& b) { return brightness(a) > brightness(b); });
  lights.resize(std::min(lights.size(), MaxLights));
  return lights;
}

}
