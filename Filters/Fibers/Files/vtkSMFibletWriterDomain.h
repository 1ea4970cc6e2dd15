#pragma once

#include "TomotractFibersModule.h"

#include <vtkSMDomain.h>

/// Takes only fiblets. It also closes to fiblets the stock writers that claim any dataset, but for
/// CSV: they fail on lines or expand all points, and the dialog would preselect one of them.
/// ParaView makes its prototypes of writers in the order of their names, so the writer that has
/// this domain must sort before those.
class TOMOTRACTFIBERS_EXPORT vtkSMFibletWriterDomain : public vtkSMDomain
{
public:
  static vtkSMFibletWriterDomain* New();
  vtkTypeMacro(vtkSMFibletWriterDomain, vtkSMDomain);

  int IsInDomain(vtkSMProperty* property) override;

protected:
  int ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element) override;

private:
  bool takesFiblets = true;
};
