#include "vtkSMOctreeRepresentationProxy.h"

#include "Representations/Octree/Core/FirstMaps.h"
#include "SharedMaps.h"

#include <vtkDoubleArray.h>
#include <vtkObjectFactory.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMTransferFunctionProxy.h>
#include <vtkTable.h>

#include <optional>
#include <utility>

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

bool HasMaps(vtkSMProxy* display, const std::string& array)
{
  return display->GetSessionProxyManager()->GetProxy(
    "piecewise_functions", (array + ".PiecewiseFunction").c_str());
}

void SetFirstColors(vtkSMProxy* colors, const FirstMaps& maps)
{
  vtkSMPropertyHelper(colors, "ColorSpace").Set("RGB");
  SetAutomaticPoints(colors, maps.colors);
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
    this->mapsExisted = HasMaps(this, "Intensity");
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
}

void vtkSMOctreeRepresentationProxy::UpdateVTKObjects()
{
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

vtkPVArrayInformation* vtkSMOctreeRepresentationProxy::DescribeRange(vtkPVArrayInformation* array)
{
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

vtkPVArrayInformation* vtkSMOctreeRepresentationProxy::GetArrayInformationForColorArray(bool)
{
  return this->DescribeRange(this->Superclass::GetArrayInformationForColorArray(false));
}

bool vtkSMOctreeRepresentationProxy::RescaleTransferFunctionToDataRange(
  vtkPVArrayInformation* info, bool extend, bool force)
{
  vtkSMProxy* colors = vtkSMPropertyHelper(this, "LookupTable").GetAsProxy();
  vtkSMProxy* opacities = vtkSMPropertyHelper(this, "ScalarOpacityFunction").GetAsProxy();
  const std::unique_ptr<FirstMaps> maps = this->MakeMaps(this->GetPurpose());
  const bool isFirst = colors && opacities && maps && std::exchange(this->isNew, false);
  // Rescaling would hide who set the points.
  const bool areFree = isFirst && !AreOpacitiesInUse(opacities, colors, this);
  const bool setsColors =
    isFirst && (!this->mapsExisted || (areFree && HasAutomaticPoints(colors)));
  const bool setsOpacities = isFirst &&
    (!this->mapsExisted ||
      (areFree && (HasAutomaticPoints(opacities) || IsStockRamp(opacities, this))));
  const bool done =
    this->Superclass::RescaleTransferFunctionToDataRange(this->DescribeRange(info), extend, force);
  if (isFirst)
  {
    Replace(this, "IsoValue", 0, maps->isoValue);
    Replace(this, "LowerThreshold", 0, maps->wholeRange[0]);
    Replace(this, "UpperThreshold", 0, maps->wholeRange[1]);
    this->UpdateVTKObjects();
  }
  if (setsColors)
  {
    SetFirstColors(colors, *maps);
  }
  if (setsOpacities)
  {
    SetAutomaticPoints(opacities, maps->opacities);
  }
  return done;
}

bool vtkSMOctreeRepresentationProxy::SetScalarColoringInternal(
  const char* array, int association, bool useComponent, int component)
{
  const bool isSolid = !array || *array == 0;
  const bool getsNewMaps = !isSolid && !HasMaps(this, this->GetDecoratedArrayName(array));
  vtkSMPropertyHelper opacities(this, "ScalarOpacityFunction");
  const vtkSmartPointer<vtkSMProxy> before = opacities.GetAsProxy();
  const bool done =
    this->Superclass::SetScalarColoringInternal(array, association, useComponent, component);
  if (isSolid && before)
  {
    // ParaView has dropped them with the colors, which would turn air into fog.
    opacities.Set(before);
    this->UpdateVTKObjects();
  }
  else if (const auto maps = this->MakeMaps(this->GetPurpose()); maps && done && getsNewMaps)
  {
    SetFirstColors(vtkSMPropertyHelper(this, "LookupTable").GetAsProxy(), *maps);
    SetAutomaticPoints(opacities.GetAsProxy(), maps->opacities);
  }
  return done;
}
