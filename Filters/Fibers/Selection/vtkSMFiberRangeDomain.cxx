#include "vtkSMFiberRangeDomain.h"

#include <vtkObjectFactory.h>
#include <vtkPVDataInformation.h>
#include <vtkSMUncheckedPropertyHelper.h>

#include <string_view>

vtkStandardNewMacro(vtkSMFiberRangeDomain);

int vtkSMFiberRangeDomain::SetDefaultValues(vtkSMProperty* property, bool useUnchecked)
{
  vtkPVDataInformation* input = this->GetInputDataInformation("Input");
  const char* array = vtkSMUncheckedPropertyHelper(this->GetRequiredProperty("ArraySelection"))
                        .GetInputArrayNameToProcess();
  const bool isStale =
    input && input->DataSetTypeIsA(VTK_POINT_SET) && array && std::string_view(array) == "Length";
  return isStale ? 0 : this->Superclass::SetDefaultValues(property, useUnchecked);
}
