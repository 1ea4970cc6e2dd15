#pragma once

#include "vtkFiberRepresentation.h"

/// Shows fibers as lit lines, by vtkFibletMapper.
class TOMOTRACTFIBERVIEWS_EXPORT vtkFibletsRepresentation : public vtkFiberRepresentation
{
public:
  static vtkFibletsRepresentation* New();
  vtkTypeMacro(vtkFibletsRepresentation, vtkFiberRepresentation);

  void SetFiberBackend(int backend);
  void SetFiberCulling(bool culling);
  const char* GetFiberBackendInUse();
  vtkIdType GetDrawnFiblets();
  vtkIdType GetFibletUploads();

protected:
  vtkFibletsRepresentation();

private:
  vtkFibletMapper* GetLines();
};
