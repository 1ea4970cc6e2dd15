#pragma once

#include "TomotractFiberViewsModule.h"

#include <vtkSMPVRepresentationProxy.h>

/// Connects the selection on its input to the representation that shows it.
class TOMOTRACTFIBERVIEWS_EXPORT vtkSMTractogramRepresentationProxy
  : public vtkSMPVRepresentationProxy
{
public:
  static vtkSMTractogramRepresentationProxy* New();
  vtkTypeMacro(vtkSMTractogramRepresentationProxy, vtkSMPVRepresentationProxy);

protected:
  void SetPropertyModifiedFlag(const char* name, int flag) override;
};
