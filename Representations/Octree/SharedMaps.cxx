#include "SharedMaps.h"

#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>
#include <vtkSMSessionProxyManager.h>

#include <algorithm>
#include <sstream>

namespace tomotract::octree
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

std::vector<vtkSMProxy*> OtherDisplaysOf(vtkSMProxy* map, vtkSMProxy* display)
{
  std::vector<vtkSMProxy*> others;
  for (unsigned index = 0; index < map->GetNumberOfConsumers(); ++index)
  {
    vtkSMProxy* consumer = map->GetConsumerProxy(index);
    vtkSMProxy* other = consumer ? consumer->GetTrueParentProxy() : nullptr;
    if (other && other != display && other->GetProperty("Representation"))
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
