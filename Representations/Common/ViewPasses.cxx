#include "ViewPasses.h"

#include "Common/Core/Errors.h"
#include "Representations/Engine/GlProgram.h"

#include <vtkInformation.h>
#include <vtkInformationObjectBaseVectorKey.h>
#include <vtkOpenGLRenderPass.h>
#include <vtkOpenGLRenderWindow.h>
#include <vtkOpenGLShaderCache.h>
#include <vtkOpenGLState.h>
#include <vtkOpenGLVertexArrayObject.h>
#include <vtkPropCollection.h>
#include <vtkRenderer.h>
#include <vtkShaderProgram.h>
#include <vtkTextureUnitManager.h>

namespace tomotract
{
namespace
{

/// VTK puts in a version line of its own.
std::string ForVtk(std::string_view file)
{
  std::string text = ShaderText(file);
  return text.replace(0, text.find('\n'), "//VTK::System::Dec");
}

std::vector<vtkOpenGLRenderPass*> PassesOf(vtkProp* prop)
{
  std::vector<vtkOpenGLRenderPass*> passes;
  vtkInformation* keys = prop ? prop->GetPropertyKeys() : nullptr;
  vtkInformationObjectBaseVectorKey* key = vtkOpenGLRenderPass::RenderPasses();
  for (int index = 0; keys && keys->Has(key) && index < keys->Length(key); ++index)
  {
    passes.push_back(vtkOpenGLRenderPass::SafeDownCast(keys->Get(key, index)));
  }
  return passes;
}

}

bool HasTranslucentProps(vtkRenderer* renderer, vtkProp* except)
{
  vtkCollectionSimpleIterator place = nullptr;
  renderer->GetViewProps()->InitTraversal(place);
  while (vtkProp* prop = renderer->GetViewProps()->GetNextProp(place))
  {
    if (prop != except && prop->GetVisibility() && prop->HasTranslucentPolygonalGeometry())
    {
      return true;
    }
  }
  return false;
}

void DrawLayer(vtkOpenGLRenderWindow* window, vtkProp* peeled, vtkAbstractMapper* mapper,
  std::string_view fragmentFile, std::initializer_list<LayerTexture> textures,
  const std::function<void(vtkShaderProgram&)>& setUniforms)
{
  std::string vertex = ForVtk("Engine/Layer.vert.glsl");
  std::string geometry;
  std::string fragment = ForVtk(fragmentFile);
  const std::vector<vtkOpenGLRenderPass*> passes = PassesOf(peeled);
  for (vtkOpenGLRenderPass* pass : passes)
  {
    pass->PostReplaceShaderValues(vertex, geometry, fragment, mapper, peeled);
  }
  vtkShaderProgram* program =
    window->GetShaderCache()->ReadyShaderProgram(vertex.c_str(), fragment.c_str(), "");

  vtkOpenGLState* state = window->GetState();
  const vtkOpenGLState::ScopedglActiveTexture activeTexture(state);
  const vtkOpenGLState::ScopedglEnableDisable faceCulling(state, GL_CULL_FACE);
  state->vtkglDisable(GL_CULL_FACE);
  vtkTextureUnitManager* manager = window->GetTextureUnitManager();
  std::vector<int> units;
  for (const auto& [sampler, name] : textures)
  {
    if (const int unit = program ? manager->Allocate() : -1; unit >= 0)
    {
      units.push_back(unit);
      state->vtkglActiveTexture(GL_TEXTURE0 + unit);
      glBindTexture(GL_TEXTURE_2D, name);
      program->SetUniformi(sampler, unit);
    }
  }
  const bool isReady = program && units.size() == textures.size();
  if (isReady)
  {
    setUniforms(*program);
    vtkNew<vtkOpenGLVertexArrayObject> vertices;
    vertices->Bind();
    for (vtkOpenGLRenderPass* pass : passes)
    {
      pass->SetShaderParameters(program, mapper, peeled, vertices);
    }
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    vertices->Release();
    vertices->ReleaseGraphicsResources();
  }
  for (const int unit : units)
  {
    // A GlScope would bind it again, perhaps after its name has gone to another texture.
    state->vtkglActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(GL_TEXTURE_2D, 0);
    manager->Free(unit);
  }
  if (!isReady)
  {
    throw Error("OpenGL cannot blend a picture into the view.");
  }
}

}
