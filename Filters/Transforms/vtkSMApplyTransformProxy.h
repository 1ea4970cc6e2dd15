#pragma once

#include "TomotractTransformsModule.h"

#include <vtkSMSourceProxy.h>

/// A proxy's hints choose its displays, and this one's output is of its input's kind.
class TOMOTRACTTRANSFORMS_EXPORT vtkSMApplyTransformProxy : public vtkSMSourceProxy
{
public:
  static vtkSMApplyTransformProxy* New();
  vtkTypeMacro(vtkSMApplyTransformProxy, vtkSMSourceProxy);

protected:
  vtkSMApplyTransformProxy() = default;

  void PostUpdateData(bool usingCache) override;
};
