#include "GlDriver.h"

#include <vtk_glew.h>

#include <dlfcn.h>

#include <utility>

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

bool HasGlVersion(int major, int minor)
{
  std::pair<GLint, GLint> version;
  glGetIntegerv(GL_MAJOR_VERSION, &version.first);
  glGetIntegerv(GL_MINOR_VERSION, &version.second);
  return version >= std::pair(major, minor);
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

void* FindGlFunction(const char* name)
{
  for (const char* loader : { "glXGetProcAddressARB", "eglGetProcAddress", "OSMesaGetProcAddress" })
  {
    if (void* address = dlsym(RTLD_DEFAULT, loader))
    {
      return reinterpret_cast<void* (*)(const char*)>(address)(name);
    }
  }
  return nullptr;
}

}
