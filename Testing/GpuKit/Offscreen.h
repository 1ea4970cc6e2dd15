#pragma once

#include "Representations/Engine/Camera.h"
#include "Representations/Engine/GlObjects.h"

#include <map>
#include <string>

namespace tomotract::kit
{

/// An OpenGL context with no display, on a graphics card if there is one, and a view to draw into.
/// Like ParaView's GUI it asks for OpenGL 3.2. The context stays current until the process ends.
class Offscreen
{
public:
  /// Throws Error if no EGL driver gives one.
  explicit Offscreen(const Camera::Pixels& size);
  ~Offscreen();
  Offscreen(const Offscreen&) = delete;
  Offscreen& operator=(const Offscreen&) = delete;

  const Camera::Pixels& Size() const { return this->size; }
  /// What the driver has said, beyond notifications.
  const std::map<GLuint, std::string>& Messages() const { return this->messages; }

private:
  Camera::Pixels size;
  std::map<GLuint, std::string> messages;
  GlTexture colors{ GL_RGBA8 };
  GlTexture depths{ GL_DEPTH_COMPONENT32F };
  GlFramebuffer view;
};

/// Of the current context, as rows of a Markdown table.
std::string DescribeDriver();

}
