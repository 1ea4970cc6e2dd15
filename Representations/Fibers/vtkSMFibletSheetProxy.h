#pragma once

#include "TomotractFiberViewsModule.h"

#include <vtkSMSpreadSheetRepresentationProxy.h>

/// Turns a spreadsheet from points, its default, to fibers when fiblets are first shown in it,
/// unless their points carry arrays and can all be listed.
class TOMOTRACTFIBERVIEWS_EXPORT vtkSMFibletSheetProxy : public vtkSMSpreadSheetRepresentationProxy
{
public:
  static vtkSMFibletSheetProxy* New();
  vtkTypeMacro(vtkSMFibletSheetProxy, vtkSMSpreadSheetRepresentationProxy);

protected:
  void AddConsumer(vtkSMProperty* property, vtkSMProxy* consumer) override;

private:
  bool wasShown = false;
};
