#include "OverlayColors.h"

#include "Common/DataFacts.h"
#include "Common/MeaningFields.h"
#include "Cortex/OverlayFields.h"
#include "Representations/Common/Coloring.h"
#include "Representations/Common/SessionWatch.h"
#include "ScanColors.h"

#include <vtkCommand.h>
#include <vtkSMTrace.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkSMTransferFunctionProxy.h>
#include <vtkSMViewProxy.h>

namespace tomotract::stock
{
namespace
{

using namespace cortex;

/// The scale that a display has been given. State files hold it: never change it.
constexpr const char* ScaleMark = "Tomotract.OverlayScale";
constexpr const char* NoScale = "none";

bool MayShowOverlay(vtkSMProxy* display)
{
  return std::string_view(display->GetXMLName()) == "GeometryRepresentation";
}

/// Gives the values that its legend names.
std::vector<double> SetOverlayScale(vtkSMProxy* colors, const std::string& scale)
{
  double threshold = 0;
  double below = 0;
  double above = 0;
  std::istringstream numbers(scale);
  numbers.imbue(std::locale::classic());
  numbers >> threshold >> below >> above;
  constexpr double Sulcus = 0.45;
  constexpr double Gyrus = 0.72;
  const double gray = 0.98 * threshold;
  std::vector<double> points{ -gray, Sulcus, Sulcus, Sulcus, -0.2 * gray, Sulcus, Sulcus, Sulcus,
    0.2 * gray, Gyrus, Gyrus, Gyrus, gray, Gyrus, Gyrus, Gyrus };
  std::vector<double> named;
  if (below > 0)
  {
    points.insert(points.begin(), { -below, 0, 0.9, 1, -threshold, 0, 0.2, 1 });
    named.push_back(-below);
    // Beside its opposite it needs room.
    named.insert(
      named.end(), above == 0 || 2 * threshold > 0.2 * (below + above) ? 1 : 0, -threshold);
  }
  if (above > 0)
  {
    points.insert(points.end(), { threshold, 0.9, 0.05, 0, above, 1, 0.95, 0 });
    named.insert(named.end(), { threshold, above });
  }
  vtkSMPropertyHelper(colors, "IndexedLookup").Set(0);
  vtkSMPropertyHelper(colors, "RGBPoints").Set(points.data(), static_cast<unsigned>(points.size()));
  vtkSMPropertyHelper(colors, "ColorSpace").Set(0);
  vtkSMPropertyHelper(colors, "NumberOfTableValues").Set(4096);
  vtkSMPropertyHelper(colors, "ScalarRangeInitialized").Set(1);
  vtkSMPropertyHelper(colors, "AutomaticRescaleRangeMode").Set(vtkSMTransferFunctionManager::NEVER);
  colors->UpdateVTKObjects();
  return named;
}

void NameLegend(vtkSMProxy* legend, const std::string& title, const std::vector<double>& values)
{
  vtkSMPropertyHelper(legend, "Title").Set(title.c_str());
  vtkSMPropertyHelper(legend, "ComponentTitle").Set("");
  vtkSMPropertyHelper(legend, "UseCustomLabels").Set(1);
  vtkSMPropertyHelper(legend, "CustomLabels")
    .Set(values.data(), static_cast<unsigned>(values.size()));
  vtkSMPropertyHelper(legend, "AddRangeLabels").Set(0);
  vtkSMPropertyHelper(legend, "AutomaticLabelFormat").Set(0);
  vtkSMPropertyHelper format(legend, "LabelFormat");
  format.Set(std::string_view(format.GetAsString()).starts_with('{') ? "{:.3g}" : "%.3g");
  legend->UpdateVTKObjects();
}

vtkSMProxy* ColorsOf(vtkSMProxy* display)
{
  return vtkSMPropertyHelper(display, "LookupTable").GetAsProxy();
}

/// The legend shows if that of the former colors did.
void Recolor(vtkSMProxy* display, vtkSMViewProxy* view, const char* array, bool isSeparate)
{
  vtkSMProxy* former = ColorsOf(display);
  const bool hadLegend = former && Coloring::IsScalarBarVisible(display, view);
  vtkSMPropertyHelper(display, "UseSeparateColorMap").Set(isSeparate ? 1 : 0);
  Coloring::SetScalarColoring(display, array, vtkDataObject::POINT);
  const vtkNew<vtkSMTransferFunctionManager> maps;
  if (hadLegend)
  {
    maps->HideScalarBarIfNotNeeded(former, view);
  }
  if (vtkSMProxy* legend =
        array ? maps->GetScalarBarRepresentation(ColorsOf(display), view) : nullptr)
  {
    vtkSMPropertyHelper(legend, "Visibility").Set(hadLegend ? 1 : 0);
    legend->UpdateVTKObjects();
  }
}

void FollowOverlay(vtkSMProxy* display, vtkSMViewProxy* view)
{
  const SourcePort input = SourcePort::InputOf(display);
  const auto has = [&](const char* name)
  { return input.Information()->GetArrayInformation(name, vtkDataObject::POINT) != nullptr; };
  const std::string scale = input.TextField(OverlayScaleName);
  const std::string mark = scale.empty() ? NoScale : scale + " " + input.TextField(OverlayNameName);
  const char* array = scale == "labels" ? IntensityName : ThresholdedName;
  // A state that is older than the mark has colors of its own.
  if (!view || IsReplaying(display) || !display->HasAnnotation(ScaleMark) ||
    display->GetAnnotation(ScaleMark) == mark || !has(scale.empty() ? "Hemisphere" : array))
  {
    return;
  }
  SM_SCOPED_TRACE(BlockTraceItems);
  const OutsideUndo outside;
  const char* shown = vtkSMPropertyHelper(display, "ColorArrayName").GetInputArrayNameToProcess();
  const bool showsOverlay = std::string_view(display->GetAnnotation(ScaleMark)) != NoScale &&
    shown && std::string_view(shown) == array;
  display->SetAnnotation(ScaleMark, mark.c_str());
  if (scale.empty())
  {
    if (showsOverlay)
    {
      Recolor(display, view, has("Parcel") ? "Parcel" : nullptr, false);
    }
    return;
  }
  // Otherwise it keeps its map, which it may share with other views.
  if (!showsOverlay)
  {
    Recolor(display, view, array, true);
  }
  vtkSMProxy* colors = ColorsOf(display);
  if (scale == "labels")
  {
    SetCategories(colors, input.CategoriesOf(array), 0.6);
    return;
  }
  const std::vector<double> named = SetOverlayScale(colors, scale);
  for (unsigned index = 0; index < colors->GetNumberOfConsumers(); ++index)
  {
    if (vtkSMProxy* user = colors->GetConsumerProxy(index)->GetTrueParentProxy();
        user->GetProperty("CustomLabels"))
    {
      NameLegend(user, input.TextField(OverlayNameName), named);
    }
  }
}

}

void WatchOverlayColors(vtkSMSessionProxyManager* proxies)
{
  WatchNewDisplays(proxies,
    { MayShowOverlay,
      [](vtkSMProxy* display, vtkSMViewProxy* view)
      {
        const SourcePort input = SourcePort::InputOf(display);
        // The reader may get its overlays later.
        if (input.Information()->GetArrayInformation("Hemisphere", vtkDataObject::POINT) ||
          !input.TextField(OverlayScaleName).empty())
        {
          display->SetAnnotation(ScaleMark, NoScale);
          FollowOverlay(display, view);
        }
      } });
  ForProxiesOf(proxies, "representations",
    [](vtkSMProxy* display)
    {
      if (MayShowOverlay(display))
      {
        Observe(display, vtkCommand::UpdateDataEvent,
          [display](void*)
          {
            if (display->HasAnnotation(ScaleMark))
            {
              FollowOverlay(display, vtkSMViewProxy::FindView(display));
            }
          });
      }
    });
}

}
