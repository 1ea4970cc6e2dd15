#include "BackendChoice.h"

#include "Common/Core/Errors.h"
#include "Representations/OpenGL/GlDriver.h"

namespace tomotract
{

const char* NameOf(BackendKind kind)
{
  switch (kind)
  {
    case BackendKind::MeshShader:
      return "Mesh Shader";
    case BackendKind::Cpu:
      return "CPU";
    case BackendKind::ComputeShader:
      return "Compute Shader";
    case BackendKind::Automatic:
      break;
  }
  return "Automatic";
}

BackendChoice::BackendChoice(const void* glContext)
  : context(glContext)
{
  if (!IsSoftwareGl() && HasMeshShaders())
  {
    this->preferred.push_back(BackendKind::MeshShader);
  }
  if (!IsSoftwareGl() && HasComputeShaders())
  {
    this->preferred.push_back(BackendKind::ComputeShader);
  }
}

const VisibilityBuffer& BackendChoice::Draw(
  const FiberScene& scene, const FiberView& view, BackendKind wanted, const Monitor& monitor)
{
  std::vector<BackendKind> candidates = this->preferred;
  if (wanted == BackendKind::Cpu)
  {
    candidates.clear();
  }
  else if (wanted == BackendKind::MeshShader || wanted == BackendKind::ComputeShader)
  {
    candidates.insert(candidates.begin(), wanted);
  }
  for (const BackendKind candidate : candidates)
  {
    try
    {
      if (!this->failed.contains(candidate))
      {
        return this->DrawWith(candidate, scene, view);
      }
    }
    catch (const Error& error)
    {
      this->failed.insert(candidate);
      monitor.Warn(std::string("Another back end draws the fibers in place of ") +
        NameOf(candidate) + ": " + error.what());
    }
  }
  return this->DrawWith(BackendKind::Cpu, scene, view);
}

const VisibilityBuffer& BackendChoice::DrawWith(
  BackendKind chosen, const FiberScene& scene, const FiberView& view)
{
  if (chosen != this->kind)
  {
    this->drawnScene = {};
    this->backend = chosen == BackendKind::Cpu ? MakeCpuBackend()
      : chosen == BackendKind::MeshShader      ? MakeMeshBackend(this->context)
                                               : MakeComputeBackend(this->context);
    this->kind = chosen;
  }
  if (scene != this->drawnScene || view != this->drawnView)
  {
    this->drawnScene = {};
    this->backend->Draw(scene, view);
    this->drawnScene = scene;
    this->drawnView = view;
  }
  return this->backend->Result();
}

std::uint64_t BackendChoice::DrawnFiblets() const
{
  return this->drawnScene.store ? this->backend->DrawnFiblets() : 0;
}

}
