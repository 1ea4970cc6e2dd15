#pragma once

#include "Representations/Engine/Gl.h"

#include <functional>
#include <string_view>

class vtkAbstractMapper;
class vtkOpenGLRenderWindow;
class vtkProp;
class vtkRenderer;
class vtkShaderProgram;

/// For pictures of our own that take part in a renderer's passes.
namespace tomotract
{

bool HasTranslucentProps(vtkRenderer* renderer, vtkProp* except = nullptr);

struct LayerTexture
{
  const char* sampler;
  GLuint name;
};

/// Runs a fragment shader of the Shaders folder on the whole viewport, or within the uniform
/// `corners`, where `place` runs from 0 to 1. In the translucent pass `peeled` is the prop being
/// drawn, and else null. It goes through VTK's state, and so works outside a GlScope.
void DrawLayer(vtkOpenGLRenderWindow* window, vtkProp* peeled, vtkAbstractMapper* mapper,
  std::string_view fragmentFile, std::initializer_list<LayerTexture> textures,
  const std::function<void(vtkShaderProgram&)>& setUniforms);

}
