#include "Representations/Engine/BackendChoice.h"

#include "Common/Core/Errors.h"
#include "Representations/Engine/GlDriver.h"

#include <algorithm>

namespace tomotract
{
namespace
{

std::string LackOf(Backend backend, const char* extension)
{
  return std::string("this OpenGL driver has no ") +
    (backend == Backend::MeshShader         ? "mesh shaders"
        : backend == Backend::ComputeShader ? "compute shaders"
                                            : "such shaders") +
    ", for want of " + extension + ".";
}

}

const char* NameOf(Backend backend)
{
  constexpr const char* names[] = { "Automatic", "Mesh Shader", "Compute Shader", "Shader", "CPU" };
  return names[static_cast<int>(backend)];
}

const char* MissingExtension(Backend backend)
{
  std::vector<const char*> needed;
  if (backend == Backend::MeshShader && !HasGlExtension("GL_NV_mesh_shader"))
  {
    needed = { "GL_EXT_mesh_shader" };
  }
  if (backend == Backend::MeshShader || backend == Backend::ComputeShader)
  {
    needed.insert(needed.end(),
      { "GL_ARB_compute_shader", "GL_ARB_shader_storage_buffer_object",
        "GL_ARB_shader_image_load_store", "GL_ARB_texture_storage", "GL_ARB_copy_image" });
  }
  const auto missing = std::ranges::find_if_not(needed, HasGlExtension);
  return missing == needed.end() ? nullptr : *missing;
}

BackendChoice::BackendChoice(std::string drawn, std::vector<Backend> bestFirst)
  : subject(std::move(drawn))
  , ranking(std::move(bestFirst))
{
}

Backend BackendChoice::Choose(Backend wanted, const Monitor& monitor)
{
  if (wanted == Backend::Cpu)
  {
    return wanted;
  }
  if (wanted != Backend::Automatic && !this->rejected.contains(wanted))
  {
    const char* missing = MissingExtension(wanted);
    if (!missing)
    {
      return wanted;
    }
    this->Reject(wanted, LackOf(wanted, missing), monitor);
  }
  if (IsSoftwareGl())
  {
    return Backend::Cpu;
  }
  for (const Backend candidate : this->ranking)
  {
    if (!this->rejected.contains(candidate) && !MissingExtension(candidate))
    {
      return candidate;
    }
  }
  // Every other display would say the same.
  static std::set<std::string> told;
  if (const Backend last = this->ranking.back();
      this->rejected.empty() && told.insert(this->subject).second)
  {
    monitor.Warn("The CPU draws " + this->subject +
      " in place of the graphics card: " + LackOf(last, MissingExtension(last)));
  }
  return Backend::Cpu;
}

void BackendChoice::Reject(Backend failed, const std::string& cause, const Monitor& monitor)
{
  this->rejected.insert(failed);
  monitor.Warn(std::string("The back end ") + NameOf(this->Choose(Backend::Automatic, {})) +
    " draws " + this->subject + " in place of " + NameOf(failed) + ": " + cause);
}

void BackendChoice::Draw(
  Backend wanted, const Monitor& monitor, const std::function<void(Backend)>& draw)
{
  for (Backend chosen; (chosen = this->Choose(wanted, monitor)) != Backend::Cpu;)
  {
    try
    {
      return draw(chosen);
    }
    catch (const Error& error)
    {
      this->Reject(chosen, error.what(), monitor);
    }
  }
  draw(Backend::Cpu);
}

}
