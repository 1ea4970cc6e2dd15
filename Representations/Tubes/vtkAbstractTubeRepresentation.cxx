#include "vtkAbstractTubeRepresentation.h"

#include "Common/PipelineGuard.h"
#include "Common/Ranks.h"
#include "vtkAbstractTubeMapper.h"

using namespace tomotract;

namespace
{

/// Of the diagonal. The error of compressing must vanish beside the radius of a thin tube.
constexpr double ToleranceShare = 5e-6;

}

vtkAbstractTubeRepresentation::vtkAbstractTubeRepresentation(vtkAbstractTubeMapper* tubeMapper)
  : vtkAbstractFiberRepresentation(tubeMapper, ToleranceShare)
{
}

vtkAbstractTubeMapper* vtkAbstractTubeRepresentation::GetTubes()
{
  return static_cast<vtkAbstractTubeMapper*>(this->GetMapper());
}

void vtkAbstractTubeRepresentation::PrepareMapper(
  vtkFibletData* selected, const double selectionColor[3])
{
  Point color{};
  std::copy_n(selectionColor, 3, color.begin());
  this->AbortExecute = 0;
  this->Progress = 0;
  RunGuarded(
    this, [&] { this->GetTubes()->Prepare(selected, color, AllRanks(), MonitorOf(this)); });
  if (this->Progress > 0)
  {
    this->UpdateProgress(1);
  }
}

void vtkAbstractTubeRepresentation::SetTubeBackend(int backend)
{
  // State files hold these numbers: never change them.
  constexpr Backend kinds[] = { Backend::Automatic, Backend::Shader, Backend::Cpu };
  this->GetTubes()->GetSettings().backend = kinds[std::clamp(backend, 0, 2)];
}

void vtkAbstractTubeRepresentation::SetTubeShadows(bool shadows)
{
  this->GetTubes()->SetShadows(shadows);
}

void vtkAbstractTubeRepresentation::SetTubeMemory(int mebibytes)
{
  this->GetTubes()->SetMaxBytes(static_cast<std::size_t>(std::max(mebibytes, 0)) << 20U);
}

const char* vtkAbstractTubeRepresentation::GetTubeBackendInUse()
{
  return NameOf(this->GetTubes()->GetBackendInUse());
}

vtkIdType vtkAbstractTubeRepresentation::GetTubeSegments()
{
  const tubes::Scene* scene = this->GetTubes()->GetScene();
  return scene ? static_cast<vtkIdType>(scene->segments) : 0;
}

vtkIdType vtkAbstractTubeRepresentation::GetTubeBytes()
{
  const tubes::Scene* scene = this->GetTubes()->GetScene();
  return scene ? static_cast<vtkIdType>(scene->MemorySize()) : 0;
}

double vtkAbstractTubeRepresentation::GetTubeVoxelSize()
{
  const tubes::Scene* scene = this->GetTubes()->GetScene();
  return scene ? scene->octree.lattice.voxel : 0;
}
