#pragma once

#include "TomotractCommonModule.h"

#include <vtkSMProxyInitializationHelper.h>

/// Updates the inputs of a new filter whose defaults come from their bounds or arrays. The GUI has
/// done so by then, but a script may not have, and would get the defaults of no data.
class TOMOTRACTCOMMON_EXPORT vtkSMUpdateInputsHelper : public vtkSMProxyInitializationHelper
{
public:
  static vtkSMUpdateInputsHelper* New();
  vtkTypeMacro(vtkSMUpdateInputsHelper, vtkSMProxyInitializationHelper);

  void PostInitializeProxy(vtkSMProxy* proxy, vtkPVXMLElement*, vtkMTimeType) override;

protected:
  vtkSMUpdateInputsHelper() = default;
};
