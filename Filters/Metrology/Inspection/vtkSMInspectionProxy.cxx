#include "vtkSMInspectionProxy.h"

#include "Common/Core/Io/NumberText.h"
#include "Comparison.h"

#include <vtkMath.h>
#include <vtkObjectFactory.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMStringVectorProperty.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkSMTransferFunctionProxy.h>

#include <algorithm>
#include <array>
#include <numbers>

namespace
{

/// An annotation of a map, which says how we left it. State files keep it.
constexpr const char* LeftAs = "TomotractLeftAs";
constexpr double Gray[] = { 0.6, 0.6, 0.6 };

std::string Describe(vtkSMProxy* map)
{
  double range[2] = {};
  vtkSMTransferFunctionProxy::GetRange(map, range);
  return tomotract::NumberText(range[0]) + " " + tomotract::NumberText(range[1]) + " " +
    std::to_string(vtkSMPropertyHelper(map, "Annotations").GetNumberOfElements()) + " " +
    std::to_string(vtkSMPropertyHelper(map, "AutomaticRescaleRangeMode").GetAsInt());
}

/// Calls `change(map, isNew)`, unless the user has given the map a range or categories.
template <typename Change>
void Maintain(vtkSMProxy* filter, const char* array, Change&& change)
{
  vtkNew<vtkSMTransferFunctionManager> manager;
  vtkSMProxy* map = manager->GetColorTransferFunction(array, filter->GetSessionProxyManager());
  if (!map)
  {
    return;
  }
  const bool isNew = !map->HasAnnotation(LeftAs);
  const bool isOurs = isNew ? Describe(map).starts_with("0 1 0 ") &&
      vtkSMPropertyHelper(map, "ScalarRangeInitialized").GetAsInt() == 0
                            : Describe(map) == map->GetAnnotation(LeftAs);
  if (isOurs)
  {
    change(map, isNew);
    // Or else ParaView widens it to the farthest outlier.
    vtkSMPropertyHelper(map, "AutomaticRescaleRangeMode").Set(vtkSMTransferFunctionManager::NEVER);
    map->UpdateVTKObjects();
    map->SetAnnotation(LeftAs, Describe(map).c_str());
  }
}

/// Adds what is missing. The map is shared, and another result may have more.
void ListCategories(vtkSMProxy* map, bool isNew, vtkTypeInt64 count)
{
  if (isNew)
  {
    // Or else the GUI looks for them itself, and opens a dialog if there are over 32.
    vtkSMPropertyHelper(map, "AnnotationsInitialized").Set(1);
    vtkSMPropertyHelper(map, "IndexedLookup").Set(1);
    vtkSMPropertyHelper(map, "NanColor").Set(Gray, 3);
  }
  std::vector<double> colors = vtkSMPropertyHelper(map, "IndexedColors").GetDoubleArray();
  for (std::ptrdiff_t id = std::ssize(colors) / 3; id < count; ++id)
  {
    const double hue = std::fmod(0.58 + std::numbers::phi * static_cast<double>(id), 1);
    colors.resize(colors.size() + 3);
    vtkMath::HSVToRGB(std::array{ hue, id % 3 == 1 ? 0.75 : 0.5, 0.95 }.data(), &colors[3 * id]);
  }
  vtkSMPropertyHelper(map, "IndexedColors")
    .Set(colors.data(), static_cast<unsigned>(colors.size()));

  auto* annotations = vtkSMStringVectorProperty::SafeDownCast(map->GetProperty("Annotations"));
  std::vector<std::string> valuesAndLabels = annotations->GetElements();
  for (std::ptrdiff_t id = std::ssize(valuesAndLabels) / 2; id < count; ++id)
  {
    valuesAndLabels.insert(valuesAndLabels.end(), 2, std::to_string(id));
  }
  annotations->SetElements(valuesAndLabels);
}

}

vtkStandardNewMacro(vtkSMInspectionProxy);

void vtkSMInspectionProxy::PostUpdateData(bool usingCache)
{
  this->Superclass::PostUpdateData(usingCache);
  vtkPVDataInformation* table = this->GetDataInformation(1);
  const auto column = [&](const char* name)
  { return table->GetArrayInformation(name, vtkDataObject::ROW); };
  const bool isOneShape = std::string_view(this->GetXMLName()) == "FitShape";
  if (!isOneShape && column("PrimitiveId") && table->GetNumberOfRows() > 0)
  {
    Maintain(this, "PrimitiveId",
      [&](vtkSMProxy* map, bool isNew) { ListCategories(map, isNew, table->GetNumberOfRows()); });
  }
  else if (vtkPVArrayInformation* field = this->GetDataInformation(0)->GetArrayInformation(
             tomotract::inspection::ColorReachName, vtkDataObject::FIELD))
  {
    const double reach = field->GetComponentRange(0)[1];
    Maintain(this, isOneShape ? "Residual" : "Deviation",
      [&](vtkSMProxy* map, bool)
      {
        vtkSMPropertyHelper(map, "NanColor").Set(Gray, 3);
        vtkSMTransferFunctionProxy::RescaleTransferFunction(map, -reach, reach);
        if (vtkSMProxy* opacities = vtkSMPropertyHelper(map, "ScalarOpacityFunction").GetAsProxy())
        {
          vtkSMTransferFunctionProxy::RescaleTransferFunction(opacities, -reach, reach);
        }
      });
  }
}
