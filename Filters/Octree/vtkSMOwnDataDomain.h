#pragma once

#include "TomotractOctreeModule.h"

#include <vtkSMDomain.h>

/// Takes an input that comes from a reader, source or filter of ours, through any others. With it a
/// writer can share an extension with a stock one, and leave that all other work.
class TOMOTRACTOCTREE_EXPORT vtkSMOwnDataDomain : public vtkSMDomain
{
public:
  static vtkSMOwnDataDomain* New();
  vtkTypeMacro(vtkSMOwnDataDomain, vtkSMDomain);

  int IsInDomain(vtkSMProperty* property) override;

protected:
  vtkSMOwnDataDomain() = default;
};
