#pragma once

#include <array>
#include <vector>

class vtkRenderer;

namespace tomotract
{

struct SceneLight
{
  /// Toward the light, in view space.
  std::array<float, 3> direction;
  std::array<float, 3> color;
  bool operator==(const SceneLight&) const = default;
};
constexpr std::size_t MaxLights = 8;

/// The brightest of a renderer's lights, up to MaxLights and in that order, each as if far away.
std::vector<SceneLight> SceneLights(vtkRenderer* renderer);

}
