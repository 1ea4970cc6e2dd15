#include "vtkSMParcelColorsProxy.h"

#include "CortexData.h"

#include <vtkCommand.h>
#include <vtkDataObject.h>
#include <vtkObjectFactory.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMStringVectorProperty.h>
#include <vtkSMTransferFunctionManager.h>

#include <algorithm>
#include <cmath>
#include <sstream>

using tomotract::cortex::ParcelName;

namespace
{

/// State files hold it: never change it.
constexpr const char* Mark = "Tomotract.AutomaticParcels";

/// In the form of ParcelLegend. Empty unless the map has categories that count from 0.
std::string LegendOf(vtkSMProxy* map)
{
  const vtkSMPropertyHelper annotations(map, "Annotations");
  const std::vector<double> colors = vtkSMPropertyHelper(map, "IndexedColors").GetDoubleArray();
  if (vtkSMPropertyHelper(map, "IndexedLookup").GetAsInt() == 0 ||
    annotations.GetNumberOfElements() != colors.size() / 3 * 2)
  {
    return {};
  }
  std::string legend;
  for (unsigned parcel = 0; parcel < colors.size() / 3; ++parcel)
  {
    if (annotations.GetAsString(2 * parcel) != std::to_string(parcel))
    {
      return {};
    }
    for (unsigned channel = 0; channel < 3; ++channel)
    {
      legend += std::to_string(std::lround(255 * colors[3 * parcel + channel])) + ' ';
    }
    legend += annotations.GetAsString(2 * parcel + 1) + std::string("\n");
  }
  return legend;
}

/// An attribute of a state file loses its line breaks.
std::string MarkOf(vtkSMProxy* map)
{
  std::string mark = LegendOf(map);
  std::ranges::replace(mark, '\n', ';');
  return mark;
}

/// True if it is as we left it, or has the stock colors over whatever range.
bool IsAutomatic(vtkSMProxy* map)
{
  if (map->HasAnnotation(Mark))
  {
    return map->GetAnnotation(Mark) == MarkOf(map);
  }
  vtkSMProxy* stock =
    map->GetSessionProxyManager()->GetPrototypeProxy(map->GetXMLGroup(), map->GetXMLName());
  const auto colorsOf = [](vtkSMProxy* proxy)
  {
    std::vector<long> colors;
    for (const double value : vtkSMPropertyHelper(proxy, "RGBPoints").GetDoubleArray())
    {
      colors.push_back(colors.size() % 4 == 0 ? 0 : std::lround(255 * value));
    }
    return colors;
  };
  return vtkSMPropertyHelper(map, "Annotations").GetNumberOfElements() == 0 &&
    colorsOf(map) == colorsOf(stock);
}

void SetLegend(vtkSMProxy* map, const std::string& legend)
{
  std::vector<std::string> annotations;
  std::vector<double> colors;
  std::istringstream lines(legend);
  std::string name;
  for (int red = 0, green = 0, blue = 0;
       lines >> red >> green >> blue && std::getline(lines.ignore(), name);)
  {
    annotations.insert(annotations.end(), { std::to_string(colors.size() / 3), name });
    colors.insert(colors.end(), { red / 255., green / 255., blue / 255. });
  }
  vtkSMStringVectorProperty::SafeDownCast(map->GetProperty("Annotations"))
    ->SetElements(annotations);
  vtkSMPropertyHelper(map, "IndexedColors")
    .Set(colors.data(), static_cast<unsigned>(colors.size()));
  vtkSMPropertyHelper(map, "IndexedLookup").Set(1);
  // Or the color map editor would offer to replace them.
  vtkSMPropertyHelper(map, "AnnotationsInitialized").Set(1);
  if (!map->HasAnnotation(Mark) && map->GetProperty("NanColor")->IsValueDefault())
  {
    constexpr double NoParcel[3] = { 0.6, 0.6, 0.6 };
    vtkSMPropertyHelper(map, "NanColor").Set(NoParcel, 3);
  }
  map->UpdateVTKObjects();
  map->SetAnnotation(Mark, MarkOf(map).c_str());
}

/// A script may still hold a display that has been deleted.
bool ShowsParcels(vtkSMProxy* proxy)
{
  if (!proxy || !proxy->GetProperty("ColorArrayName") || !proxy->GetProperty("LookupTable") ||
    !proxy->GetSessionProxyManager()->GetProxyName("representations", proxy))
  {
    return false;
  }
  const char* name = vtkSMPropertyHelper(proxy, "ColorArrayName").GetInputArrayNameToProcess();
  return name && std::string(name) == ParcelName;
}

std::vector<vtkSMProxy*> ParcelDisplaysOf(vtkSMProxy* proxy)
{
  std::vector<vtkSMProxy*> displays;
  for (unsigned index = 0; index < proxy->GetNumberOfConsumers(); ++index)
  {
    vtkSMProxy* consumer = proxy->GetConsumerProxy(index);
    vtkSMProxy* display = consumer ? consumer->GetTrueParentProxy() : nullptr;
    if (std::ranges::count(displays, display) == 0 && ShowsParcels(display))
    {
      displays.push_back(display);
    }
  }
  return displays;
}

}

vtkStandardNewMacro(vtkSMParcelColorsProxy);

void vtkSMParcelColorsProxy::PostUpdateData(bool usingCache)
{
  this->Superclass::PostUpdateData(usingCache);
  this->UpdatePropertyInformation();
  const char* legend = vtkSMPropertyHelper(this, "ParcelLegend").GetAsString();
  this->Legend = legend ? legend : "";
  this->UpdateMaps();
}

void vtkSMParcelColorsProxy::AddConsumer(vtkSMProperty* property, vtkSMProxy* consumer)
{
  this->Superclass::AddConsumer(property, consumer);
  // A new display has no color map yet.
  if (consumer->IsA("vtkSMPVRepresentationProxy"))
  {
    consumer->AddObserver(vtkCommand::UpdateEvent, this, &vtkSMParcelColorsProxy::UpdateMaps);
  }
}

bool vtkSMParcelColorsProxy::ServesOthers(vtkSMProxy* map)
{
  return std::ranges::any_of(ParcelDisplaysOf(map),
    [this](vtkSMProxy* proxy)
    {
      while (proxy && proxy != this)
      {
        proxy =
          proxy->GetProperty("Input") ? vtkSMPropertyHelper(proxy, "Input").GetAsProxy() : nullptr;
      }
      return proxy != this;
    });
}

void vtkSMParcelColorsProxy::UpdateMapOf(vtkSMProxy* display)
{
  const auto mapOf = [&] { return vtkSMPropertyHelper(display, "LookupTable").GetAsProxy(); };
  if (!mapOf() || LegendOf(mapOf()) == this->Legend || !IsAutomatic(mapOf()))
  {
    return;
  }
  auto* colored = vtkSMPVRepresentationProxy::SafeDownCast(display);
  if (colored && this->ServesOthers(mapOf()) && display->GetProperty("UseSeparateColorMap"))
  {
    vtkSMPropertyHelper(display, "UseSeparateColorMap").Set(1);
    colored->SetScalarColoring(ParcelName, vtkDataObject::POINT);
  }
  if (!this->ServesOthers(mapOf()))
  {
    SetLegend(mapOf(), this->Legend);
  }
}

void vtkSMParcelColorsProxy::UpdateMaps()
{
  vtkSMSessionProxyManager* proxies = this->GetSessionProxyManager();
  if (this->Legend.empty() || this->IsUpdatingMaps || !proxies || proxies->GetInLoadXMLState() ||
    !proxies->GetProxyName("sources", this))
  {
    return;
  }
  this->IsUpdatingMaps = true;
  // The shared map is made ready even now, for the displays of filters further on.
  vtkSMProxy* shared =
    vtkNew<vtkSMTransferFunctionManager>()->GetColorTransferFunction(ParcelName, proxies);
  if (shared && LegendOf(shared) != this->Legend && IsAutomatic(shared) &&
    !this->ServesOthers(shared))
  {
    SetLegend(shared, this->Legend);
  }
  for (vtkSMProxy* display : ParcelDisplaysOf(this))
  {
    this->UpdateMapOf(display);
  }
  this->IsUpdatingMaps = false;
}
