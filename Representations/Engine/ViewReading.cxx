#include "Representations/Engine/ViewReading.h"

#include "Common/Core/Errors.h"

namespace tomotract
{

void ReadView(const std::function<void()>& read)
{
  GLint before = 0;
  GLint drawn = 0;
  glGetIntegerv(GL_READ_FRAMEBUFFER_BINDING, &before);
  glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &drawn);
  glBindFramebuffer(GL_READ_FRAMEBUFFER, drawn);
  read();
  glBindFramebuffer(GL_READ_FRAMEBUFFER, before);
  if (glGetError() != GL_NO_ERROR)
  {
    throw Error("The view's depth buffer cannot be read. Turn off its multisampling.");
  }
}

std::vector<float> ReadDepths(const GlScope& scope)
{
  const std::array<GLint, 4>& view = scope.Viewport();
  std::vector<float> depths(static_cast<std::size_t>(view[2]) * view[3]);
  ReadView(
    [&] {
      glReadPixels(view[0], view[1], view[2], view[3], GL_DEPTH_COMPONENT, GL_FLOAT, depths.data());
    });
  return depths;
}

}
