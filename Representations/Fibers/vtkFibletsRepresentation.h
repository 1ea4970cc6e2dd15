#pragma once

#include "vtkAbstractFiberRepresentation.h"

/// Shows fibers as lit lines, by vtkFibletMapper.
class TOMOTRACTFIBERVIEWS_EXPORT vtkFibletsRepresentation : public vtkAbstractFiberRepresentation
{
public:
  static vtkFibletsRepresentation* New();
  vtkTypeMacro(vtkFibletsRepresentation, vtkAbstractFiberRepresentation);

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
