#pragma once

#include "TomotractMetrologyModule.h"

#include <vtkSMSourceProxy.h>

/// Keeps the color map of Deviation or PrimitiveId fit for a filter's result, until the user
/// changes it.
class TOMOTRACTMETROLOGY_EXPORT vtkSMInspectionProxy : public vtkSMSourceProxy
{
public:
  static vtkSMInspectionProxy* New();
  vtkTypeMacro(vtkSMInspectionProxy, vtkSMSourceProxy);

protected:
  vtkSMInspectionProxy() = default;

  void PostUpdateData(bool usingCache) override;
};
