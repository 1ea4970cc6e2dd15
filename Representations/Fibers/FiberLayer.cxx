#include "FiberLayer.h"

#include "Representations/OpenGL/ViewPasses.h"

#include <vtkActor.h>
#include <vtkMapper.h>
#include <vtkProperty.h>
#include <vtkShaderProgram.h>

namespace tomotract
{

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
  const auto opacity = static_cast<float>(actor->GetProperty()->GetOpacity() / this->samples);
  DrawLayer(window, actor->IsRenderingTranslucentPolygonalGeometry() ? actor : nullptr, mapper,
    "Fibers/Layer.frag.glsl", { { "layer", this->sums.Name() } },
    [opacity](vtkShaderProgram& program) { program.SetUniformf("opacityOfSample", opacity); });
}

}
