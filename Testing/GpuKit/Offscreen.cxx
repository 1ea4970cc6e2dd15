#include "Testing/GpuKit/Offscreen.h"

#include "Common/Core/Errors.h"
#include "Representations/Engine/BackendChoice.h"
#include "Representations/Engine/GlDriver.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <sstream>

namespace tomotract::kit
{
namespace
{

std::vector<EGLDisplay> FindDisplays()
{
  std::array<EGLDeviceEXT, 32> devices{};
  EGLint count = 0;
  if (const auto list =
        reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(eglGetProcAddress("eglQueryDevicesEXT")))
  {
    list(devices.size(), devices.data(), &count);
  }
  std::vector<EGLDisplay> displays(count);
  for (EGLint index = 0; index < count; ++index)
  {
    displays[index] = eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, devices[index], nullptr);
  }
  displays.push_back(eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr));
  return displays;
}

bool EnterContextOn(EGLDisplay display)
{
  constexpr EGLint needs[] = { EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE,
    EGL_OPENGL_BIT, EGL_NONE };
  constexpr EGLint version[] = { EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 2,
    EGL_CONTEXT_OPENGL_DEBUG, EGL_TRUE, EGL_NONE };
  EGLConfig config = nullptr;
  EGLint count = 0;
  if (!eglInitialize(display, nullptr, nullptr) || !eglBindAPI(EGL_OPENGL_API) ||
    !eglChooseConfig(display, needs, &config, 1, &count) || count == 0)
  {
    return false;
  }
  EGLContext context = eglCreateContext(display, config, EGL_NO_CONTEXT, version);
  return context && eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context);
}

void Listen(
  GLenum, GLenum, GLuint kind, GLenum severity, GLsizei, const GLchar* text, const void* messages)
{
  if (severity != GL_DEBUG_SEVERITY_NOTIFICATION)
  {
    static_cast<std::map<GLuint, std::string>*>(const_cast<void*>(messages))->emplace(kind, text);
  }
}

}

Offscreen::Offscreen(const Camera::Pixels& pixels)
  : size(pixels)
{
  bool hasContext = false;
  for (EGLDisplay display : FindDisplays())
  {
    hasContext = EnterContextOn(display) || hasContext;
    if (hasContext && !IsSoftwareGl())
    {
      break;
    }
  }
  if (!hasContext)
  {
    throw Error("No EGL driver here gives a context of OpenGL 3.2.");
  }
  if (HasGlExtension("GL_KHR_debug"))
  {
    glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
    glDebugMessageCallback(Listen, &this->messages);
  }
  this->colors.Resize(pixels[0], pixels[1]);
  this->depths.Resize(pixels[0], pixels[1]);
  this->view.Target(this->colors, &this->depths);
  const GLfloat farthest = 1;
  glClearBufferfv(GL_DEPTH, 0, &farthest);
}

Offscreen::~Offscreen()
{
  if (HasGlExtension("GL_KHR_debug"))
  {
    glDebugMessageCallback(nullptr, nullptr);
  }
}

std::string DescribeDriver()
{
  std::ostringstream rows;
  for (const auto& [label, name] :
    { std::pair("Renderer", GL_RENDERER), std::pair("Vendor", GL_VENDOR),
      std::pair("Version", GL_VERSION), std::pair("GLSL", GL_SHADING_LANGUAGE_VERSION) })
  {
    rows << "| " << label << " | " << glGetString(name) << " |\n";
  }
  for (const Backend backend : { Backend::MeshShader, Backend::ComputeShader })
  {
    const char* missing = MissingExtension(backend);
    rows << "| " << NameOf(backend) << " | " << (missing ? "Lacks " : "Has its extensions")
         << (missing ? missing : "") << " |\n";
  }
  for (const auto& [label, name] : { std::pair("Side of a 2D texture", GL_MAX_TEXTURE_SIZE),
         std::pair("Side of a 3D texture", GL_MAX_3D_TEXTURE_SIZE),
         std::pair("Entries of a table", GL_MAX_TEXTURE_BUFFER_SIZE),
         std::pair("Bytes of a storage block", GL_MAX_SHADER_STORAGE_BLOCK_SIZE),
         std::pair("Storage bindings", GL_MAX_SHADER_STORAGE_BUFFER_BINDINGS),
         std::pair("Bytes of shared memory", GL_MAX_COMPUTE_SHARED_MEMORY_SIZE) })
  {
    GLint64 limit = 0;
    glGetInteger64v(name, &limit);
    rows << "| " << label << " | " << limit << " |\n";
  }
  return rows.str();
}

}
