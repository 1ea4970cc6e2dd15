#pragma once

#include "TomotractOctreeModule.h"

#include <vtkSMArrayListDomain.h>

/// Defaults to the array that was computed last on the way to the input. Many stock filters leave
/// their input's scalars active, which would then be saved in place of their result.
class TOMOTRACTOCTREE_EXPORT vtkSMNewestArrayDomain : public vtkSMArrayListDomain
{
public:
  static vtkSMNewestArrayDomain* New();
  vtkTypeMacro(vtkSMNewestArrayDomain, vtkSMArrayListDomain);

  int SetDefaultValues(vtkSMProperty* property, bool useUnchecked) override;

protected:
  vtkSMNewestArrayDomain() = default;
};
