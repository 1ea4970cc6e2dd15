#include "FiberLayer.h"

#include "Common/Core/Errors.h"
#include "Representations/OpenGL/GlProgram.h"

#include <vtkActor.h>
#include <vtkInformation.h>
#include <vtkInformationObjectBaseVectorKey.h>
#include <vtkMapper.h>
#include <vtkOpenGLRenderPass.h>
#include <vtkOpenGLRenderWindow.h>
#include <vtkOpenGLShaderCache.h>
#include <vtkOpenGLState.h>
#include <vtkOpenGLVertexArrayObject.h>
#include <vtkProperty.h>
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

std::vector<vtkOpenGLRenderPass*> TranslucentPasses(vtkActor* actor)
{
  std::vector<vtkOpenGLRenderPass*> passes;
  vtkInformation* keys = actor->GetPropertyKeys();
  vtkInformationObjectBaseVectorKey* key = vtkOpenGLRenderPass::RenderPasses();
  if (keys && keys->Has(key) && actor->IsRenderingTranslucentPolygonalGeometry())
  {
    for (int index = 0; index < keys->Length(key); ++index)
    {
      passes.push_back(vtkOpenGLRenderPass::SafeDownCast(keys->Get(key, index)));
    }
  }
  return passes;
}

}

void FiberLayer::Clear(int width, int height)
{
  this->sums.Resize(width, height);
  this->framebuffer.Target(this->sums);
  const GLfloat empty[4] = {};
  glClearBufferfv(GL_COLOR, 0, empty);
  this->samples = 0;
}

void FiberLayer::TargetNextSample()
{
  this->framebuffer.Target(this->sums);
  glEnable(GL_BLEND);
  glBlendFunc(GL_ONE, GL_ONE);
  glBlendEquationSeparate(GL_FUNC_ADD, GL_MAX);
  ++this->samples;
}

void FiberLayer::Blend(vtkOpenGLRenderWindow* window, vtkActor* actor, vtkMapper* mapper) const
{
  if (this->samples == 0)
  {
    return;
  }
  std::string vertex = ForVtk("Fibers/Layer.vert.glsl");
  std::string geometry;
  std::string fragment = ForVtk("Fibers/Layer.frag.glsl");
  const std::vector<vtkOpenGLRenderPass*> passes = TranslucentPasses(actor);
  for (vtkOpenGLRenderPass* pass : passes)
  {
    pass->PostReplaceShaderValues(vertex, geometry, fragment, mapper, actor);
  }
  vtkShaderProgram* program =
    window->GetShaderCache()->ReadyShaderProgram(vertex.c_str(), fragment.c_str(), "");
  vtkTextureUnitManager* units = window->GetTextureUnitManager();
  const int unit = program ? units->Allocate() : -1;
  if (unit < 0)
  {
    throw Error("OpenGL cannot blend the fibers into the view.");
  }

  vtkOpenGLState* state = window->GetState();
  const vtkOpenGLState::ScopedglActiveTexture activeTexture(state);
  const vtkOpenGLState::ScopedglEnableDisable faceCulling(state, GL_CULL_FACE);
  state->vtkglDisable(GL_CULL_FACE);
  state->vtkglActiveTexture(GL_TEXTURE0 + unit);
  glBindTexture(GL_TEXTURE_2D, this->sums.Name());
  program->SetUniformi("layer", unit);
  program->SetUniformf(
    "opacityOfSample", static_cast<float>(actor->GetProperty()->GetOpacity() / this->samples));
  vtkNew<vtkOpenGLVertexArrayObject> vertices;
  vertices->Bind();
  for (vtkOpenGLRenderPass* pass : passes)
  {
    pass->SetShaderParameters(program, mapper, actor, vertices);
  }
  glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
  vertices->Release();
  vertices->ReleaseGraphicsResources();
  units->Free(unit);
}

}
