#include "Representations/Engine/Gl.h"

#include "Common/Core/Errors.h"

#include <dlfcn.h>

namespace tomotract
{

void* FindGlFunction(const char* name)
{
  for (const char* loader : { "glXGetProcAddressARB", "eglGetProcAddress", "OSMesaGetProcAddress" })
  {
    if (void* address = dlsym(RTLD_DEFAULT, loader))
    {
      if (void* function = reinterpret_cast<void* (*)(const char*)>(address)(name))
      {
        return function;
      }
    }
  }
  throw Error(std::string("this OpenGL driver lacks ") + name + ".");
}

void RequireNoGlError(const char* step)
{
  if (const GLenum error = glGetError(); error != GL_NO_ERROR)
  {
    throw Error(std::string(step) + " gave OpenGL error " + std::to_string(error) + ".");
  }
}

}
