#pragma once

#include "TomotractFibersModule.h"

#include <vtkNew.h>
#include <vtkSMArrayListDomain.h>

/// Plain lines have Length too, once a filter has taken them as fibers.
class TOMOTRACTFIBERS_EXPORT vtkSMFiberArraysDomain : public vtkSMArrayListDomain
{
public:
  static vtkSMFiberArraysDomain* New();
  vtkTypeMacro(vtkSMFiberArraysDomain, vtkSMArrayListDomain);

protected:
  vtkSMFiberArraysDomain();
  ~vtkSMFiberArraysDomain() override;

  vtkPVDataInformation* GetExtraDataInformation() override;

private:
  vtkNew<vtkPVDataInformation> added;
};
