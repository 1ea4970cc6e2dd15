#include "vtkFibletsRepresentation.h"

#include "GpuFiblets.h"
#include "vtkFibletMapper.h"

#include <vtkObjectFactory.h>

using namespace tomotract;

vtkStandardNewMacro(vtkFibletsRepresentation);

vtkFibletsRepresentation::vtkFibletsRepresentation()
  : vtkFiberRepresentation(vtkNew<vtkFibletMapper>(), 0)
{
}

vtkFibletMapper* vtkFibletsRepresentation::GetLines()
{
  return static_cast<vtkFibletMapper*>(this->GetMapper());
}

void vtkFibletsRepresentation::SetFiberBackend(int backend)
{
  this->GetLines()->SetBackend(static_cast<BackendKind>(backend));
}

void vtkFibletsRepresentation::SetFiberCulling(bool culling)
{
  this->GetLines()->SetCulling(culling);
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
