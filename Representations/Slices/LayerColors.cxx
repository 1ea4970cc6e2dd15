#include "LayerColors.h"

#include "Coloring.h"
#include "Common/Core/Io/InertText.h"
#include "Common/Core/Io/NumberText.h"
#include "Common/DataFacts.h"
#include "Common/MeaningFields.h"
#include "PlaneLinks.h"
#include "SharedMaps.h"
#include "vtkSMPlaneViewProxy.h"

#include <vtkSMProperty.h>
#include <vtkSMTrace.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkSMTransferFunctionProxy.h>

namespace tomotract::slices
{
namespace
{

/// The role that a color map was made for. State files hold it: never change it.
constexpr const char* RoleMark = "Tomotract.Role";

/// The title that we gave a legend last. State files hold it too.
constexpr const char* TitleMark = "Tomotract.Title";

double ToThreeDigits(double value)
{
  const double scale = value > 0 ? std::pow(10, 2 - std::floor(std::log10(value))) : 1;
  return std::round(value * scale) / scale;
}

/// What the colors of a map span.
struct MapScale
{
  double threshold;
  double top;
  bool isSigned;
  std::string title;

  /// Warm above zero and cool below. The legend is dark between the thresholds.
  std::vector<double> Points() const
  {
    if (!this->isSigned)
    {
      return { ToThreeDigits(this->threshold), 0.85, 0.1, 0, this->top, 1, 1, 0.2 };
    }
    const double edge = std::max(this->threshold - this->top / 500, this->top * 1e-6);
    return { -this->top, 0.3, 1, 1, -edge, 0.05, 0.25, 0.95, -0.999 * edge, 0.15, 0.15, 0.15,
      0.999 * edge, 0.15, 0.15, 0.15, edge, 0.85, 0.1, 0, this->top, 1, 1, 0.2 };
  }

  /// None where they would print over each other, or over the ends.
  std::vector<double> Marks() const
  {
    const double mark = ToThreeDigits(this->threshold);
    return this->isSigned && mark > 0.15 * this->top && mark < 0.75 * this->top
      ? std::vector{ -mark, mark }
      : std::vector<double>();
  }
};

MapScale ScaleOfMap(vtkSMProxy* display, double peak, bool isSigned)
{
  double threshold = vtkSMPropertyHelper(display, "ThresholdInUse").GetAsDouble();
  std::string name = InertName(SourcePort::InputOf(display).TextField(ValueKindFieldName));
  if (name == NameOf(ValueKind::P))
  {
    constexpr double Decades = 7;
    name = NameOf(ValueKind::MinusLog10P);
    threshold = -std::log10(std::min(threshold, 1.0));
    peak = threshold + Decades;
  }
  const double top = peak > 1.02 * threshold ? peak : threshold > 0 ? 1.5 * threshold : 1;
  return { threshold, ToThreeDigits(top), isSigned,
    (name.empty() ? NameOfLayer(display) : name) + (isSigned ? " beyond \u00b1" : " from ") +
      NumberText(ToThreeDigits(threshold)) };
}

void AddLegendOfMap(vtkSMProxy* display, vtkSMProxy* colors, vtkSMPlaneViewProxy* view)
{
  // The maps take the planes in turn.
  const std::vector<vtkSMPlaneViewProxy*> planes = PlanesBeside(view);
  const auto others = std::ranges::count_if(view->Layers(),
    [display](vtkSMProxy* other)
    { return other != display && IsRasterLayer(other) && RoleOfLayer(other) == Role::Map; });
  vtkSMPlaneViewProxy* plane = planes[others % std::ssize(planes)];
  Coloring::SetScalarBarVisibility(display, plane, true);
  vtkSMProxy* legend = vtkSMTransferFunctionProxy::FindScalarBarRepresentation(colors, plane);
  if (!legend)
  {
    return;
  }
  for (const auto& [name, value] : { std::pair{ "UseCustomLabels", 1 },
         { "AutomaticLabelFormat", 0 }, { "HorizontalTitle", 1 }, { "TextPosition", 0 },
         { "TitleFontSize", 13 }, { "LabelFontSize", 13 }, { "ScalarBarThickness", 12 } })
  {
    vtkSMPropertyHelper(legend, name).Set(value);
  }
  vtkSMPropertyHelper(legend, "TitleJustification").Set("Right");
  vtkSMPropertyHelper(legend, "ComponentTitle").Set("");
  legend->GetProperty("LabelFormat")->Copy(legend->GetProperty("RangeLabelFormat"));
  // The lower corners have the readout and the scale bar.
  vtkSMPropertyHelper(legend, "WindowLocation").Set("Upper Right Corner");
  vtkSMPropertyHelper(legend, "Title").Set("new");
  legend->SetAnnotation(TitleMark, "new");
}

/// Those whose titles the user has left alone.
void RenewLegends(vtkSMProxy* colors, vtkSMPlaneViewProxy* view, const MapScale& scale)
{
  for (vtkSMPlaneViewProxy* plane : PlanesBeside(view))
  {
    vtkSMProxy* legend = vtkSMTransferFunctionProxy::FindScalarBarRepresentation(colors, plane);
    if (legend && legend->HasAnnotation(TitleMark) &&
      std::string_view(legend->GetAnnotation(TitleMark)) ==
        vtkSMPropertyHelper(legend, "Title").GetAsString())
    {
      const std::vector<double> marks = scale.Marks();
      vtkSMPropertyHelper labels(legend, "CustomLabels");
      labels.SetNumberOfElements(static_cast<unsigned>(marks.size()));
      labels.Set(marks.data(), static_cast<unsigned>(marks.size()));
      vtkSMPropertyHelper(legend, "Title").Set(scale.title.c_str());
      if (scale.title != legend->GetAnnotation(TitleMark))
      {
        legend->SetAnnotation(TitleMark, scale.title.c_str());
      }
      legend->UpdateVTKObjects();
    }
  }
}

/// The first scan that is shown has the map of its array, so that scripts find it.
bool MayTakeSharedMap(vtkSMProxy* display, const std::string& array)
{
  vtkSMProxy* shared = display->GetSessionProxyManager()->GetProxy(
    "lookup_tables", (array + ".PVLookupTable").c_str());
  return array == IntensityName &&
    (!shared || (DisplaysOf(shared).empty() && !shared->HasAnnotation(RoleMark)));
}

void DropColors(vtkSMProxy* display, vtkSMPlaneViewProxy* view)
{
  for (vtkSMPlaneViewProxy* plane : PlanesBeside(view))
  {
    Coloring::SetScalarBarVisibility(display, plane, false);
  }
  Coloring::SetScalarColoring(display, "", vtkDataObject::POINT);
}

}

Role RoleOfLayer(vtkSMProxy* display)
{
  return static_cast<Role>(vtkSMPropertyHelper(display, "RoleInUse").GetAsInt());
}

std::string NameOfLayer(vtkSMProxy* display)
{
  const SourcePort input = SourcePort::InputOf(display);
  if (!input.source)
  {
    return {};
  }
  const char* registered = display->GetSessionProxyManager()->GetProxyName("sources", input.source);
  const std::string name = registered ? registered : "";
  // In a script, a source that was given no name is called after its kind, as in ScanReader1.
  std::string kind = input.source->GetXMLLabel();
  std::erase(kind, ' ');
  vtkSMProxy* reader = kind == "BuildOctree" ? input.Root() : input.source;
  const char* file = name.starts_with(kind) && reader->GetProperty("FileName")
    ? vtkSMPropertyHelper(reader, "FileName").GetAsString()
    : nullptr;
  const std::string fileName = std::filesystem::path(file ? file : "").filename();
  return InertName(fileName.empty() ? name : fileName);
}

void FollowRole(vtkSMProxy* display, vtkSMPlaneViewProxy* view)
{
  display->UpdatePropertyInformation();
  const Role role = RoleOfLayer(display);
  const char* inUse = vtkSMPropertyHelper(display, "ArrayInUse").GetAsString();
  const std::string array = inUse ? inUse : "";
  const auto colorsOf = [&] { return vtkSMPropertyHelper(display, "LookupTable").GetAsProxy(); };
  const bool isColored = Coloring::GetUsingScalarColoring(display) && colorsOf();
  SM_SCOPED_TRACE(BlockTraceItems);
  if (role != Role::Scan && role != Role::Map)
  {
    // Labels and tensors have colors of their own. Another array than the usual must stay chosen.
    if (isColored && role != Role::Automatic && (array == IntensityName || array == "Tensors"))
    {
      DropColors(display, view);
    }
    return;
  }
  if (!isColored)
  {
    vtkSMPropertyHelper(display, "UseSeparateColorMap")
      .Set(role == Role::Scan && MayTakeSharedMap(display, array) ? 0 : 1);
    Coloring::SetScalarColoring(display, array.c_str(),
      vtkSMPropertyHelper(display, "ArrayIsOfCells").GetAsInt() != 0 ? vtkDataObject::CELL
                                                                     : vtkDataObject::POINT);
  }
  vtkSMProxy* colors = colorsOf();
  if (!colors)
  {
    return;
  }
  const char* roleName = role == Role::Map ? "Map" : "Scan";
  const bool isNew = colors->HasAnnotation(RoleMark)
    ? std::string_view(colors->GetAnnotation(RoleMark)) != roleName
    : HasStockColors(colors) || IsPlainGray(colors);
  const std::vector<double> window = vtkSMPropertyHelper(display, "FirstWindow").GetDoubleArray();
  const MapScale scale = ScaleOfMap(display, window[2], window[3] < 0);
  const std::vector<double> wanted = role == Role::Map
    ? scale.Points()
    : std::vector<double>{ window[0], 0, 0, 0, window[1], 1, 1, 1 };
  if (isNew ||
    (HasAutomaticPoints(colors) &&
      vtkSMPropertyHelper(colors, "RGBPoints").GetDoubleArray() != wanted))
  {
    colors->SetAnnotation(RoleMark, roleName);
    // Apply would stretch it over all values.
    vtkSMPropertyHelper(colors, "AutomaticRescaleRangeMode")
      .Set(vtkSMTransferFunctionManager::NEVER);
    vtkSMPropertyHelper(colors, "Discretize").Set(0);
    vtkSMPropertyHelper(colors, "ColorSpace").Set("RGB");
    SetAutomaticPoints(colors, wanted);
    if (role == Role::Map && isNew)
    {
      AddLegendOfMap(display, colors, view);
    }
  }
  else if (vtkSMPropertyHelper(colors, "ScalarRangeInitialized").GetAsInt() == 0)
  {
    vtkSMTransferFunctionProxy::RescaleTransferFunction(colors, window[0], window[1], false);
  }
  if (role == Role::Map)
  {
    RenewLegends(colors, view, scale);
  }
}

}
