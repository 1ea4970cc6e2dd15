#include "ScanColors.h"

#include "Common/DataFacts.h"
#include "Common/MeaningFields.h"
#include "Representations/Common/Coloring.h"
#include "Representations/Common/SessionWatch.h"
#include "Representations/Common/SharedMaps.h"

#include <vtkCommand.h>
#include <vtkPVXMLElement.h>
#include <vtkSMRepresentationProxy.h>
#include <vtkSMStringVectorProperty.h>
#include <vtkSMTrace.h>
#include <vtkSMTransferFunctionManager.h>

#include <set>

namespace tomotract::stock
{
namespace
{

constexpr std::string_view GroupsName = "GroupId";
/// State files hold these two: never change them. The first is the array for which we have given a
/// display a map of its own, and the second marks a map that we have given categories.
constexpr const char* SeparatedMark = "Tomotract.SeparateFor";
constexpr const char* CategoriesMark = "Tomotract.Categories";
/// The array of a display that is on its way into a view.
constexpr const char* WaitingMark = "Tomotract.WaitsFor";

std::string ArrayOf(vtkSMProxy* display)
{
  const char* name = vtkSMPropertyHelper(display, "ColorArrayName").GetInputArrayNameToProcess();
  return name ? name : "";
}

std::string_view TypeOf(vtkSMProxy* display)
{
  const char* type = vtkSMPropertyHelper(display, "Representation").GetAsString();
  return type ? type : "";
}

bool IsWatched(vtkSMProxy* display)
{
  return display->IsA("vtkSMPVRepresentationProxy") && display->GetProperty("ColorArrayName") &&
    display->GetProperty("UseSeparateColorMap") && display->GetProperty("Representation");
}

bool IsPlaneLayer(vtkSMProxy* display)
{
  return TypeOf(display) == "Plane Layer";
}

/// With ParaView's own hint, a slice would stretch the shared map before anyone could see it come.
bool WaitsToBeSlice(vtkSMProxy* display)
{
  const SourcePort input = SourcePort::InputOf(display);
  vtkPVXMLElement* hints = input.source ? input.source->GetHints() : nullptr;
  return hints && hints->FindNestedElementByName("StartsAsSlice") && input.port == 0 &&
    TypeOf(display) == "Outline" && display->GetProperty("SliceMode");
}

/// What a filter has added to an image, where a display would go on showing the scan.
std::string AddedArray(vtkSMProxy* display)
{
  const SourcePort input = SourcePort::InputOf(display);
  vtkPVXMLElement* hints = input.source ? input.source->GetHints() : nullptr;
  vtkPVXMLElement* hint = hints ? hints->FindNestedElementByName("AddsArray") : nullptr;
  return hint && input.port == 0 && input.Information()->DataSetTypeIsA("vtkImageData")
    ? hint->GetAttributeOrEmpty("name")
    : "";
}

bool HasLabels(vtkSMProxy* display)
{
  return SourcePort::InputOf(display).TextField(ValueKindFieldName) == NameOf(ValueKind::Label);
}

bool IsOurArray(vtkSMProxy* display, std::string_view array)
{
  static const std::set<std::string_view> scans{ "AnyScanReader", "OctreeReader", "CTPhantom" };
  const SourcePort input = SourcePort::InputOf(display);
  return input.source && !IsPlaneLayer(display) &&
    (array == IntensityName   ? scans.contains(input.Root()->GetXMLName()) || HasLabels(display)
        : array == GroupsName ? !input.TextField("GroupNames").empty()
                              : !array.empty() && array == AddedArray(display));
}

bool ShowsLabels(vtkSMProxy* display, std::string_view array)
{
  return TypeOf(display).ends_with("Slice") &&
    (array == LabelName || (array == IntensityName && HasLabels(display)));
}

/// Of two displays of one scan. A slice's window would erase a volume.
bool NeedTwoMaps(vtkSMProxy* one, vtkSMProxy* other)
{
  const auto isSliceBeside = [](vtkSMProxy* slice, vtkSMProxy* volume)
  { return TypeOf(slice).ends_with("Slice") && TypeOf(volume).ends_with("Volume"); };
  return isSliceBeside(one, other) || isSliceBeside(other, one) || IsPlaneLayer(other);
}

void Separate(vtkSMProxy* display, const std::string& array)
{
  display->SetAnnotation(SeparatedMark, array.c_str());
  vtkSMPropertyHelper(display, "UseSeparateColorMap").Set(1);
}

void Color(vtkSMProxy* display, const std::string& array, int association)
{
  Coloring::SetScalarColoring(display, array.c_str(), association);
  vtkSMProxy* colors = vtkSMPropertyHelper(display, "LookupTable").GetAsProxy();
  const bool grows = colors &&
    vtkSMPropertyHelper(colors, "AutomaticRescaleRangeMode").GetAsInt() ==
      vtkSMTransferFunctionManager::GROW_ON_APPLY;
  Coloring::RescaleTransferFunctionToDataRange(display, grows, false);
}

/// Before the display takes a map for the array.
void ChooseMap(vtkSMProxy* display, const std::string& array)
{
  if (display->HasAnnotation(SeparatedMark))
  {
    vtkSMPropertyHelper(display, "UseSeparateColorMap")
      .Set(display->GetAnnotation(SeparatedMark) == array ? 1 : 0);
  }
  if (vtkSMPropertyHelper(display, "UseSeparateColorMap").GetAsInt() != 0 ||
    !IsOurArray(display, array))
  {
    return;
  }
  vtkSMProxy* shared = display->GetSessionProxyManager()->GetProxy(
    "lookup_tables", (array + ".PVLookupTable").c_str());
  std::vector<vtkSMProxy*> others = shared ? DisplaysOf(shared) : std::vector<vtkSMProxy*>();
  std::erase(others, display);
  const auto isInTheWay = [&](vtkSMProxy* other)
  {
    return SourcePort::InputOf(other).Root() != SourcePort::InputOf(display).Root() ||
      (NeedTwoMaps(display, other) &&
        (IsPlaneLayer(other) || vtkSMPropertyHelper(other, "Visibility").GetAsInt() != 0));
  };
  if (ShowsLabels(display, array) || std::ranges::any_of(others, isInTheWay))
  {
    return Separate(display, array);
  }
  // A hidden display gives way, as the slice of a scan does to the volume that is built from it.
  for (vtkSMProxy* other : others)
  {
    if (NeedTwoMaps(display, other))
    {
      Separate(other, array);
      Color(other, array, vtkSMPropertyHelper(other, "ColorArrayName").GetInputArrayAssociation());
    }
  }
}

/// When the display has taken a map.
void StartMap(vtkSMProxy* display)
{
  const std::string array = ArrayOf(display);
  vtkSMProxy* colors = vtkSMPropertyHelper(display, "LookupTable").GetAsProxy();
  if (!colors || !IsOurArray(display, array))
  {
    return;
  }
  const SourcePort input = SourcePort::InputOf(display);
  if (array == GroupsName || ShowsLabels(display, array))
  {
    const std::string owner = input.Root()->GetGlobalIDAsString();
    const bool isLeftOver = colors->HasAnnotation(CategoriesMark) &&
      colors->GetAnnotation(CategoriesMark) != owner && DisplaysOf(colors).size() <= 1;
    if (const LabelTable table =
          isLeftOver || HasStockColors(colors) ? input.CategoriesOf(array.c_str()) : LabelTable();
        !table.empty())
    {
      colors->SetAnnotation(CategoriesMark, owner.c_str());
      SetCategories(colors, table, array == GroupsName ? 0.5 : 0);
    }
  }
  else if (!display->IsA("vtkSMOctreeRepresentationProxy") && HasStockColors(colors))
  {
    const std::vector<double> points = vtkSMPropertyHelper(colors, "RGBPoints").GetDoubleArray();
    vtkSMPropertyHelper hasRange(colors, "ScalarRangeInitialized");
    const int hadRange = hasRange.GetAsInt();
    MakeGray(colors, points.front(), points[points.size() - 4]);
    hasRange.Set(hadRange);
  }
}

/// ParaView's own ends read as 2.6e+02.
void PrintPlainNumbers(vtkSMProxy* legend)
{
  vtkSMProxy* colors = vtkSMPropertyHelper(legend, "LookupTable").GetAsProxy();
  if (!IsReplaying(legend) && colors && IsMapOfOurs(colors) &&
    legend->GetProperty("RangeLabelFormat")->IsValueDefault())
  {
    vtkSMPropertyHelper format(legend, "RangeLabelFormat");
    const bool hasBraces = std::string_view(format.GetAsString()).starts_with('{');
    const std::vector<double> points = vtkSMPropertyHelper(colors, "RGBPoints").GetDoubleArray();
    const bool isLarge = std::max(-points.front(), points[points.size() - 4]) >= 100;
    const std::string digits = isLarge ? ".6g" : ".3g";
    format.Set((hasBraces ? "{:" + digits + "}" : "%" + digits).c_str());
  }
}

}

void SetCategories(vtkSMProxy* colors, const LabelTable& table, double grayOfOthers)
{
  std::vector<std::string> annotations;
  std::vector<double> shares;
  for (const auto& [value, name, rgba] : table)
  {
    annotations.insert(annotations.end(), { std::to_string(value), name });
    shares.insert(shares.end(), { rgba[0] / 255.0, rgba[1] / 255.0, rgba[2] / 255.0 });
  }
  vtkSMStringVectorProperty::SafeDownCast(colors->GetProperty("Annotations"))
    ->SetElements(annotations);
  vtkSMPropertyHelper(colors, "IndexedColors")
    .Set(shares.data(), static_cast<unsigned>(shares.size()));
  const double gray[3] = { grayOfOthers, grayOfOthers, grayOfOthers };
  vtkSMPropertyHelper(colors, "NanColor").Set(gray, 3);
  vtkSMPropertyHelper(colors, "IndexedLookup").Set(1);
  // Or Apply and the color map editor would replace them.
  vtkSMPropertyHelper(colors, "AnnotationsInitialized").Set(1);
  vtkSMPropertyHelper(colors, "AutomaticRescaleRangeMode").Set(vtkSMTransferFunctionManager::NEVER);
  colors->UpdateVTKObjects();
}

void WatchScanColors(vtkSMSessionProxyManager* proxies)
{
  // ParaView would give a new display the shared map, and stretch that. So it comes with no array.
  const auto onMade = [](vtkSMProxy* display)
  {
    if (!IsWatched(display))
    {
      return false;
    }
    const std::string first = AddedArray(display).empty() ? ArrayOf(display) : AddedArray(display);
    const bool hasOwnColors = TypeOf(display) == "Octree Volume" && HasLabels(display);
    if (!hasOwnColors && !IsOurArray(display, first))
    {
      return WaitsToBeSlice(display);
    }
    display->SetAnnotation(WaitingMark, hasOwnColors ? "" : first.c_str());
    if (hasOwnColors)
    {
      // It may have come with the maps of its scan.
      vtkSMPropertyHelper(display, "LookupTable").RemoveAllValues();
      vtkSMPropertyHelper(display, "ScalarOpacityFunction").RemoveAllValues();
    }
    vtkSMPropertyHelper array(display, "ColorArrayName");
    array.SetInputArrayToProcess(array.GetInputArrayAssociation(), "");
    return true;
  };
  const auto onShown = [](vtkSMProxy* display, vtkSMViewProxy*)
  {
    SM_SCOPED_TRACE(BlockTraceItems);
    const std::string array =
      display->HasAnnotation(WaitingMark) ? display->GetAnnotation(WaitingMark) : "";
    display->RemoveAnnotation(WaitingMark);
    if (WaitsToBeSlice(display))
    {
      vtkSMPropertyHelper(display, "Representation").Set("Slice");
      vtkSMRepresentationProxy::SetRepresentationType(display, "Slice");
    }
    else if (!array.empty() && TypeOf(display) != "Three Planes")
    {
      Color(
        display, array, vtkSMPropertyHelper(display, "ColorArrayName").GetInputArrayAssociation());
    }
    StartMap(display);
  };
  ForProxiesOf(proxies, "representations",
    [](vtkSMProxy* display)
    {
      const auto follow = [display](std::string_view name)
      {
        if (name == "ColorArrayName" && !ArrayOf(display).empty())
        {
          SM_SCOPED_TRACE(BlockTraceItems);
          ChooseMap(display, ArrayOf(display));
        }
        else if (name == "LookupTable")
        {
          StartMap(display);
        }
      };
      if (IsWatched(display))
      {
        OnChanged(display, follow);
      }
    });
  WatchNewDisplays(proxies, { onMade, onShown });
  ForProxiesOf(proxies, "scalar_bars", PrintPlainNumbers);
}

}
