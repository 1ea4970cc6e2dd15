#include "GlDriver.h"

#include <vtk_glew.h>

#include <dlfcn.h>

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
