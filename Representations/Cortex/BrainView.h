#pragma once

#include "Common/Core/Math/Shape.h"
#include "Representations/Cortex/Core/Canvas.h"
#include "Representations/Engine/GlObjects.h"

#include <map>
#include <string>

class vtkObject;
class vtkProp;
class vtkRenderer;

/// Between a renderer and what the cores know of it.
namespace tomotract::cortex
{

bool HasVolumes(vtkRenderer* renderer);

/// With their directions in the data's space.
std::vector<Lamp> LampsFor(vtkRenderer* renderer, const Camera& camera);

/// A shape of another kind, or a sphere without size, cuts nothing.
Cuts CutsOf(const Shape& plane, const Shape& sphere);

/// Sets text, and keeps it for as long as its size stays the same.
class Typesetter
{
public:
  const Lettering& Set(const std::string& text, int pixels);

private:
  int size = 0;
  std::map<std::string, Lettering> texts;
};

/// A picture in OpenGL.
class BrainLayer
{
public:
  /// Each of its pixels stands for `stride` of the view's along each side.
  void Upload(const Picture& picture, const BrainCamera& camera, int stride, int sheet = 0);

  /// As DrawLayer does. Outside the translucent pass, `withDepths` also enters its depths.
  void Blend(vtkRenderer* renderer, vtkProp* peeled, bool withDepths) const;

private:
  GlTexture colors{ GL_RGBA8 };
  GlTexture depths{ GL_R32F };
  std::array<float, 2> covered{};
};

}
