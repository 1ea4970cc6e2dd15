#include "vtkSMOctreeRepresentationProxy.h"

#include "Common/VtkVersions.h"
#include "Representations/Octree/Core/FirstMaps.h"
#include "SharedMaps.h"

#include <vtkDoubleArray.h>
#include <vtkObjectFactory.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkSMTransferFunctionProxy.h>
#include <vtkTable.h>

#if TOMOTRACT_HAS_COLOR_MAP_HELPER
#include <vtkSMColorMapEditorHelper.h>
#endif

#include <optional>
#include <utility>

using namespace tomotract;
using namespace tomotract::octree;

namespace
{

std::optional<ScanValues> ValuesOf(vtkPVDataInformation* data)
{
  vtkPVArrayInformation* voxels = data->GetArrayInformation("Intensity", vtkDataObject::POINT);
  vtkPVArrayInformation* classes =
    data->GetArrayInformation("MaterialLevels", vtkDataObject::FIELD);
  vtkPVArrayInformation* levels = data->GetArrayInformation("OctreeLevels", vtkDataObject::FIELD);
  if (!voxels || !classes || !levels)
  {
    return std::nullopt;
  }
  const auto least = [](vtkPVArrayInformation* array, int component)
  { return array->GetComponentFiniteRange(component)[0]; };
  const ScanValues values{ least(voxels, 0), voxels->GetComponentFiniteRange(0)[1],
    least(classes, 0), least(classes, 1), least(classes, 2),
    std::min({ least(levels, 4), least(levels, 5), least(levels, 6) }) };
  return values.low <= values.high ? std::optional(values) : std::nullopt;
}

/// As far as a state file keeps them.
bool HasNumbers(vtkSMProxy* proxy, const char* property, const std::vector<double>& numbers)
{
  const auto isClose = [](double a, double b)
  { return std::abs(a - b) <= 1e-6 * std::max(std::abs(a), std::abs(b)); };
  return std::ranges::equal(
    vtkSMPropertyHelper(proxy, property).GetDoubleArray(), numbers, isClose);
}

void Replace(vtkSMProxy* proxy, const char* property, double before, double now)
{
  if (HasNumbers(proxy, property, { before }))
  {
    vtkSMPropertyHelper(proxy, property).Set(now);
  }
}

}

vtkStandardNewMacro(vtkSMOctreeRepresentationProxy);

vtkSMOctreeRepresentationProxy::vtkSMOctreeRepresentationProxy() = default;

vtkSMOctreeRepresentationProxy::~vtkSMOctreeRepresentationProxy() = default;

void vtkSMOctreeRepresentationProxy::SetPropertyModifiedFlag(const char* name, int flag)
{
  this->Superclass::SetPropertyModifiedFlag(name, flag);
  if (name && std::string_view(name) == "Input" && !this->hasInput &&
    vtkSMPropertyHelper(this, name).GetNumberOfElements() > 0)
  {
    this->hasInput = true;
    // Now, since ParaView rescales the maps next, which hides who set their points.
    vtkSMSessionProxyManager* proxies = this->GetSessionProxyManager();
    vtkSMProxy* colors = proxies->GetProxy("lookup_tables", "Intensity.PVLookupTable");
    vtkSMProxy* opacities = proxies->GetProxy("piecewise_functions", "Intensity.PiecewiseFunction");
    if (opacities)
    {
      const bool areFree = !colors || !AreOpacitiesInUse(opacities, colors, this);
      this->maySetColors =
        !colors || (areFree && (HasAutomaticPoints(colors) || IsPlainGray(colors)));
      this->maySetOpacities =
        areFree && (HasAutomaticPoints(opacities) || IsStockRamp(opacities, this));
    }
  }
}

int vtkSMOctreeRepresentationProxy::LoadXMLState(
  vtkPVXMLElement* element, vtkSMProxyLocator* locator)
{
  this->isNew = false;
  const int result = this->Superclass::LoadXMLState(element, locator);
  this->purpose.reset();
  return result;
}

MapPurpose vtkSMOctreeRepresentationProxy::GetPurpose()
{
  const auto number = [this](const char* name)
  { return vtkSMPropertyHelper(this, name).GetAsDouble(); };
  MapPurpose wanted;
  wanted.mode = static_cast<RayMode>(vtkSMPropertyHelper(this, "RayMode").GetAsInt());
  wanted.usesGradient = number("UseGradient") != 0;
  if (number("AutomaticColorRange") != 0 && number("UseThresholds") != 0)
  {
    wanted.window = { number("LowerThreshold"), number("UpperThreshold") };
  }
  return wanted;
}

std::unique_ptr<FirstMaps> vtkSMOctreeRepresentationProxy::MakeMaps(const MapPurpose& wanted)
{
  const vtkSMPropertyHelper input(this, "Input");
  auto* source =
    vtkSMSourceProxy::SafeDownCast(input.GetNumberOfElements() > 0 ? input.GetAsProxy() : nullptr);
  const std::optional<ScanValues> values =
    source ? ValuesOf(source->GetDataInformation(input.GetOutputPort())) : std::nullopt;
  return values ? std::make_unique<FirstMaps>(*values, wanted) : nullptr;
}

void vtkSMOctreeRepresentationProxy::Follow(const FirstMaps& before, const FirstMaps& now)
{
  Replace(this, "IsoValue", before.isoValue, now.isoValue);
  Replace(this, "LowerThreshold", before.wholeRange[0], now.wholeRange[0]);
  Replace(this, "UpperThreshold", before.wholeRange[1], now.wholeRange[1]);
  vtkSMProxy* opacities = vtkSMPropertyHelper(this, "ScalarOpacityFunction").GetAsProxy();
  if (opacities &&
    (HasAutomaticPoints(opacities) || HasNumbers(opacities, "Points", before.opacities)))
  {
    SetAutomaticPoints(opacities, now.opacities);
  }
  vtkSMProxy* colors = vtkSMPropertyHelper(this, "LookupTable").GetAsProxy();
  if (colors && (HasAutomaticPoints(colors) || HasNumbers(colors, "RGBPoints", before.colors)))
  {
    SetAutomaticPoints(colors, now.colors);
  }
  else if (colors && vtkSMPropertyHelper(this, "AutomaticColorRange").GetAsInt() != 0)
  {
    vtkSMTransferFunctionProxy::RescaleTransferFunction(colors, now.range.data(), false);
  }
  if (TOMOTRACT_HAS_COLOR_MAP_HELPER && colors)
  {
    // Apply would stretch the maps of a gradient or of X-rays over the range of the voxels.
    this->LockRange(colors, now.range != this->MakeMaps({})->range);
  }
}

void vtkSMOctreeRepresentationProxy::LockRange(vtkSMProxy* colors, bool locks)
{
  vtkSMPropertyHelper mode(colors, "AutomaticRescaleRangeMode");
  if (locks && !this->unlockedMode)
  {
    this->unlockedMode = mode.GetAsInt();
    mode.Set(vtkSMTransferFunctionManager::NEVER);
  }
  else if (!locks && this->unlockedMode)
  {
    mode.Set(*this->unlockedMode);
    this->unlockedMode.reset();
  }
  colors->UpdateVTKObjects();
}

void vtkSMOctreeRepresentationProxy::StartMaps(vtkSMProxy* colors, vtkSMProxy* opacities)
{
  const std::unique_ptr<FirstMaps> maps = this->MakeMaps(this->GetPurpose());
  if (!maps)
  {
    return;
  }
  const bool isFirst = std::exchange(this->isNew, false);
  const bool areOwn = !isFirst || vtkSMPropertyHelper(this, "UseSeparateColorMap").GetAsInt() != 0;
  if (areOwn || this->maySetColors)
  {
    vtkSMPropertyHelper(colors, "ColorSpace").Set("RGB");
    SetAutomaticPoints(colors, maps->colors);
  }
  if (areOwn || this->maySetOpacities)
  {
    SetAutomaticPoints(opacities, maps->opacities);
  }
  if (isFirst)
  {
    Replace(this, "IsoValue", 0, maps->isoValue);
    Replace(this, "LowerThreshold", 0, maps->wholeRange[0]);
    Replace(this, "UpperThreshold", 0, maps->wholeRange[1]);
  }
}

// ParaView 5.13 changes a display's maps through no virtual method, so they are noticed afterwards.
void vtkSMOctreeRepresentationProxy::AdoptMaps()
{
  vtkSMProxy* colors = vtkSMPropertyHelper(this, "LookupTable").GetAsProxy();
  vtkSMProxy* opacities = vtkSMPropertyHelper(this, "ScalarOpacityFunction").GetAsProxy();
  if (!opacities)
  {
    // For a solid color ParaView drops the opacities too, which would turn air into fog.
    if (this->lastOpacities && !this->GetUsingScalarColoring())
    {
      vtkSMPropertyHelper(this, "ScalarOpacityFunction").Set(this->lastOpacities);
    }
    return;
  }
  const bool areOthers = std::exchange(this->lastOpacities, opacities) != opacities;
  if (colors && (this->isNew || (areOthers && IsUntouched(colors) && IsUntouched(opacities))))
  {
    this->StartMaps(colors, opacities);
  }
}

void vtkSMOctreeRepresentationProxy::UpdateVTKObjects()
{
  this->AdoptMaps();
  const MapPurpose wanted = this->GetPurpose();
  const auto last = std::exchange(this->purpose, std::make_unique<MapPurpose>(wanted));
  if (last && *last != wanted)
  {
    if (const std::unique_ptr<FirstMaps> before = this->MakeMaps(*last))
    {
      this->Follow(*before, *this->MakeMaps(wanted));
      *this->purpose = this->GetPurpose();
    }
  }
  this->Superclass::UpdateVTKObjects();
}

vtkPVArrayInformation* vtkSMOctreeRepresentationProxy::GetArrayInformationForColorArray(bool)
{
  vtkPVArrayInformation* array = this->Superclass::GetArrayInformationForColorArray(false);
  const std::unique_ptr<FirstMaps> maps = this->MakeMaps(this->GetPurpose());
  if (!array || !maps)
  {
    return array;
  }
  vtkNew<vtkDoubleArray> ends;
  ends->SetName(array->GetName());
  ends->InsertNextValue(maps->range[0]);
  ends->InsertNextValue(maps->range[1]);
  vtkNew<vtkTable> table;
  table->AddColumn(ends);
  this->shownInformation->CopyFromObject(table);
  return this->shownInformation->GetArrayInformation(ends->GetName(), vtkDataObject::ROW);
}

bool vtkSMOctreeRepresentationProxy::RescaleTransferFunctionToDataRange(bool extend, bool force)
{
#if TOMOTRACT_HAS_COLOR_MAP_HELPER
  // The superclass would not ask us for the range.
  struct Helper : vtkSMColorMapEditorHelper
  {
    using vtkSMColorMapEditorHelper::RescaleTransferFunctionToDataRange;
  };
  return Helper::RescaleTransferFunctionToDataRange(
    this, this->GetArrayInformationForColorArray(false), extend, force);
#else
  return this->Superclass::RescaleTransferFunctionToDataRange(extend, force);
#endif
}

bool vtkSMOctreeRepresentationProxy::RescaleTransferFunctionToDataRange(
  const char*, int, bool extend, bool force)
{
  return this->RescaleTransferFunctionToDataRange(extend, force);
}

bool vtkSMOctreeRepresentationProxy::RescaleTransferFunctionToDataRangeOverTime(const char*, int)
{
  return this->RescaleTransferFunctionToDataRange(false, true);
}
