#pragma once

#include "TomotractFibersModule.h"

#include <vtkSMArrayRangeDomain.h>

/// Plain lines are measured anew, so an array Length that they have gives no defaults.
class TOMOTRACTFIBERS_EXPORT vtkSMFiberRangeDomain : public vtkSMArrayRangeDomain
{
public:
  static vtkSMFiberRangeDomain* New();
  vtkTypeMacro(vtkSMFiberRangeDomain, vtkSMArrayRangeDomain);

  int SetDefaultValues(vtkSMProperty* property, bool useUnchecked) override;

protected:
  vtkSMFiberRangeDomain() = default;
};
