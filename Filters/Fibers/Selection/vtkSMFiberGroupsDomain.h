#pragma once

#include "TomotractFibersModule.h"

#include <vtkSMArraySelectionDomain.h>

/// Lists the groups to choose from. ParaView 6's own domain checks them all when the list changes.
class TOMOTRACTFIBERS_EXPORT vtkSMFiberGroupsDomain : public vtkSMArraySelectionDomain
{
public:
  static vtkSMFiberGroupsDomain* New();
  vtkTypeMacro(vtkSMFiberGroupsDomain, vtkSMArraySelectionDomain);

protected:
  vtkSMFiberGroupsDomain();
};
