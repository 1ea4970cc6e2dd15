#pragma once

#include "TomotractCortexModule.h"

#include <vtkSMArrayRangeDomain.h>

/// The magnitudes of a map, from 0 to the largest that is finite. Its default is the level that
/// vtkActivationAreas would take, so that the panel shows the number in use.
class TOMOTRACTCORTEX_EXPORT vtkSMActivationLevelDomain : public vtkSMArrayRangeDomain
{
public:
  static vtkSMActivationLevelDomain* New();
  vtkTypeMacro(vtkSMActivationLevelDomain, vtkSMArrayRangeDomain);

  void Update(vtkSMProperty*) override;
  int SetDefaultValues(vtkSMProperty* property, bool useUncheckedValues) override;

protected:
  vtkSMActivationLevelDomain() = default;
};
