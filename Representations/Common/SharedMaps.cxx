#include "SharedMaps.h"

#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>
#include <vtkSMSessionProxyManager.h>

#include <algorithm>
#include <cmath>
#include <sstream>

namespace tomotract
{
namespace
{

/// State files hold it: never change it.
constexpr const char* Mark = "Tomotract.AutomaticPoints";

vtkSMProperty* PointsProperty(vtkSMProxy* map)
{
  return map->GetProperty(map->GetProperty("RGBPoints") ? "RGBPoints" : "Points");
}

std::string TextOfPoints(vtkSMProxy* map)
{
  std::ostringstream text;
  text.precision(12);
  for (const double number : vtkSMPropertyHelper(PointsProperty(map)).GetDoubleArray())
  {
    text << number << ' ';
  }
  return text.str();
}

std::vector<long> ColorBytesOf(vtkSMProxy* colors)
{
  const std::vector<double> points = vtkSMPropertyHelper(colors, "RGBPoints").GetDoubleArray();
  std::vector<long> bytes;
  for (std::size_t at = 0; at < points.size(); ++at)
  {
    if (at % 4 != 0)
    {
      bytes.push_back(std::lround(255 * points[at]));
    }
  }
  return bytes;
}

std::vector<vtkSMProxy*> OtherDisplaysOf(vtkSMProxy* map, vtkSMProxy* display)
{
  std::vector<vtkSMProxy*> others;
  for (unsigned index = 0; index < map->GetNumberOfConsumers(); ++index)
  {
    vtkSMProxy* consumer = map->GetConsumerProxy(index);
    vtkSMProxy* other = consumer ? consumer->GetTrueParentProxy() : nullptr;
    if (other && other != display && other->GetProperty("Representation") &&
      std::ranges::count(others, other) == 0)
    {
      others.push_back(other);
    }
  }
  return others;
}

}

void SetAutomaticPoints(vtkSMProxy* map, const std::vector<double>& points)
{
  vtkSMPropertyHelper(PointsProperty(map)).Set(points.data(), static_cast<unsigned>(points.size()));
  vtkSMPropertyHelper(map, "ScalarRangeInitialized").Set(1);
  map->UpdateVTKObjects();
  map->SetAnnotation(Mark, TextOfPoints(map).c_str());
}

bool HasAutomaticPoints(vtkSMProxy* map)
{
  return map->HasAnnotation(Mark) && map->GetAnnotation(Mark) == TextOfPoints(map);
}

bool IsUntouched(vtkSMProxy* map)
{
  const std::vector<double> points = vtkSMPropertyHelper(PointsProperty(map)).GetDoubleArray();
  return vtkSMPropertyHelper(map, "ScalarRangeInitialized").GetAsInt() == 0 && points.size() >= 8 &&
    points[0] == 0 && points[points.size() - 4] == 1;
}

bool HasStockColors(vtkSMProxy* colors)
{
  vtkSMProxy* stock = colors->GetSessionProxyManager()->GetPrototypeProxy(
    colors->GetXMLGroup(), colors->GetXMLName());
  return vtkSMPropertyHelper(colors, "Annotations").GetNumberOfElements() == 0 &&
    ColorBytesOf(colors) == ColorBytesOf(stock);
}

void MakeGray(vtkSMProxy* colors, double low, double high)
{
  constexpr double Black[3] = {};
  vtkSMPropertyHelper(colors, "NanColor").Set(Black, 3);
  vtkSMPropertyHelper(colors, "ColorSpace").Set("RGB");
  SetAutomaticPoints(colors, { low, 0, 0, 0, high, 1, 1, 1 });
}

bool IsPlainGray(vtkSMProxy* colors)
{
  return IsMapOfOurs(colors) && ColorBytesOf(colors) == std::vector<long>{ 0, 0, 0, 255, 255, 255 };
}

bool IsMapOfOurs(vtkSMProxy* colors)
{
  return colors->HasAnnotation(Mark);
}

std::vector<vtkSMProxy*> DisplaysOf(vtkSMProxy* map)
{
  std::vector<vtkSMProxy*> displays = OtherDisplaysOf(map, nullptr);
  std::erase_if(displays,
    [](vtkSMProxy* display)
    { return !display->GetSessionProxyManager()->GetProxyName("representations", display); });
  return displays;
}

bool AreOpacitiesInUse(vtkSMProxy* opacities, vtkSMProxy* colors, vtkSMProxy* display)
{
  const auto showsVolume = [](vtkSMProxy* other)
  {
    const std::string type = vtkSMPropertyHelper(other, "Representation").GetAsString();
    // A script may still hold a display that has been deleted.
    return other->GetSessionProxyManager()->GetProxyName("representations", other) &&
      (type == "Volume" ||
        (type == "Octree Volume" && vtkSMPropertyHelper(other, "Visibility").GetAsInt() != 0));
  };
  return vtkSMPropertyHelper(colors, "EnableOpacityMapping").GetAsInt() != 0 ||
    std::ranges::any_of(OtherDisplaysOf(opacities, display), showsVolume);
}

bool IsStockRamp(vtkSMProxy* opacities, vtkSMProxy* display)
{
  const auto isStock = [](vtkSMProxy* other)
  { return !other->IsA("vtkSMOctreeRepresentationProxy"); };
  const std::vector<double> points =
    vtkSMPropertyHelper(PointsProperty(opacities)).GetDoubleArray();
  return points.size() == 8 &&
    points == std::vector{ points[0], 0., .5, 0., points[4], 1., .5, 0. } &&
    std::ranges::any_of(OtherDisplaysOf(opacities, display), isStock);
}

}
