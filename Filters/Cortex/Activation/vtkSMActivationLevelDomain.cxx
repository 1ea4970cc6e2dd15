#include "vtkSMActivationLevelDomain.h"

#include "Common/DataFacts.h"
#include "Cortex/Core/ActivationAreas.h"

#include <vtkDataObject.h>
#include <vtkObjectFactory.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkSMProperty.h>
#include <vtkSMUncheckedPropertyHelper.h>

#include <algorithm>

vtkStandardNewMacro(vtkSMActivationLevelDomain);

void vtkSMActivationLevelDomain::Update(vtkSMProperty*)
{
  vtkPVDataInformation* map = this->GetInputDataInformation("Input");
  const vtkSMUncheckedPropertyHelper scalars(this->GetRequiredProperty("ArraySelection"));
  const char* name = scalars.GetInputArrayNameToProcess();
  vtkPVArrayInformation* array =
    map && name ? map->GetArrayInformation(name, vtkDataObject::POINT) : nullptr;
  std::vector<vtkEntry> entries;
  if (array)
  {
    const double* range = array->GetComponentFiniteRange(0);
    if (range[0] <= range[1])
    {
      entries.emplace_back(0, std::max(std::abs(range[0]), std::abs(range[1])));
    }
  }
  this->SetEntries(entries);
}

int vtkSMActivationLevelDomain::SetDefaultValues(vtkSMProperty* property, bool useUncheckedValues)
{
  this->Update(property);
  if (!this->GetMaximumExists(0))
  {
    return 0;
  }
  const char* name = vtkSMUncheckedPropertyHelper(this->GetRequiredProperty("ArraySelection"))
                       .GetInputArrayNameToProcess();
  const vtkSMUncheckedPropertyHelper map(this->GetRequiredProperty("Input"));
  const double value = std::string_view(property->GetXMLName()) == "Threshold"
    ? tomotract::SourcePort{ vtkSMSourceProxy::SafeDownCast(map.GetAsProxy()), map.GetOutputPort() }
        .MapThresholdOf(name)
    : tomotract::cortex::DefaultMergeHeight(this->GetMaximum(0));
  vtkSMPropertyHelper level(property);
  level.SetUseUnchecked(useUncheckedValues);
  level.Set(std::isnan(value) ? -1 : value);
  return 1;
}
