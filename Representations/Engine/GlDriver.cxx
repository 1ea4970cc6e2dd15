#include "Representations/Engine/GlDriver.h"

#include "Representations/Engine/Gl.h"

namespace tomotract
{

bool HasGlExtension(std::string_view name)
{
  GLint count = 0;
  glGetIntegerv(GL_NUM_EXTENSIONS, &count);
  for (GLint index = 0; index < count; ++index)
  {
    if (name == reinterpret_cast<const char*>(glGetStringi(GL_EXTENSIONS, index)))
    {
      return true;
    }
  }
  return false;
}

bool IsSoftwareGl()
{
  const std::string_view renderer = reinterpret_cast<const char*>(glGetString(GL_RENDERER));
  for (const char* name : { "llvmpipe", "softpipe", "SWR", "SwiftShader", "Software" })
  {
    if (renderer.find(name) != std::string_view::npos)
    {
      return true;
    }
  }
  return false;
}

}
