#include "vtkFibletsRepresentation.h"

#include "Representations/Fibers/Core/Gpu/GpuFiblets.h"
#include "vtkFibletMapper.h"

#include <vtkObjectFactory.h>

using namespace tomotract;

vtkStandardNewMacro(vtkFibletsRepresentation);

vtkFibletsRepresentation::vtkFibletsRepresentation()
  : vtkAbstractFiberRepresentation(vtkNew<vtkFibletMapper>(), 0)
{
}

vtkFibletMapper* vtkFibletsRepresentation::GetLines()
{
  return static_cast<vtkFibletMapper*>(this->GetMapper());
}

void vtkFibletsRepresentation::SetFiberBackend(int backend)
{
  // State files hold these numbers: never change them.
  constexpr Backend kinds[] = { Backend::Automatic, Backend::MeshShader, Backend::Cpu,
    Backend::ComputeShader };
  this->GetLines()->GetSettings().backend = kinds[std::clamp(backend, 0, 3)];
}

void vtkFibletsRepresentation::SetFiberCulling(bool culling)
{
  this->GetLines()->GetSettings().culling = culling;
}

const char* vtkFibletsRepresentation::GetFiberBackendInUse()
{
  return NameOf(this->GetLines()->GetBackendInUse());
}

vtkIdType vtkFibletsRepresentation::GetDrawnFiblets()
{
  return this->GetLines()->GetDrawnFiblets();
}

vtkIdType vtkFibletsRepresentation::GetFibletUploads()
{
  return static_cast<vtkIdType>(GpuFiblets::UploadCount());
}
