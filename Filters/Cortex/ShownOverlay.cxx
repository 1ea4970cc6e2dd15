#include "ShownOverlay.h"

#include "Common/Core/Grid/MapThreshold.h"
#include "Common/Core/Io/NumberText.h"
#include "Common/Core/Io/Text.h"
#include "Common/Core/Math/Quantile.h"
#include "Common/SpaceFields.h"
#include "Cortex/Core/MeshGraph.h"
#include "CortexData.h"
#include "OverlayFields.h"

#include <vtkPointData.h>
#include <vtkPolyData.h>

#include <sstream>

namespace tomotract::cortex
{
namespace
{

constexpr const char* StatisticPrefix = "Statistic of ";

/// By the folds themselves where they are known, since the files' signs differ among their makers.
std::vector<bool> SulciOf(vtkPolyData* cortex)
{
  std::vector<bool> isDeep(cortex->GetNumberOfPoints());
  if (!HasPlaceInBrain(cortex))
  {
    vtkDataArray* depths = PointArray(cortex, "Curvature", 1);
    depths = depths ? depths : PointArray(cortex, "SulcalDepth", 1);
    for (vtkIdType point = 0; depths && point < std::ssize(isDeep); ++point)
    {
      isDeep[point] = depths->GetComponent(point, 0) > 0;
    }
    return isDeep;
  }
  const Mesh mesh = FoldedMeshOf(cortex, ToWhiteName);
  const std::vector<Point> normals = VertexNormals(mesh);
  const MeshGraph graph(mesh);
  std::vector<float> bends(normals.size());
  for (std::size_t point = 0; point < bends.size(); ++point)
  {
    bends[point] = Dot(graph.MeanAround(mesh.points, point) - mesh.points[point], normals[point]);
  }
  const int steps = static_cast<int>(std::min<std::size_t>(bends.size() / 12000 + 1, 30));
  bends = graph.Smoothed(std::move(bends), steps);
  std::transform(bends.begin(), bends.end(), isDeep.begin(), [](float bend) { return bend > 0; });
  return isDeep;
}

}

void SetStatistic(vtkPolyData* cortex, const std::string& name, const Meaning& meaning)
{
  const auto [first, second] = meaning.degreesOfFreedom;
  SetTextField(cortex->GetFieldData(), (StatisticPrefix + name).c_str(),
    meaning.IsStatistic()
      ? std::string(NameOf(meaning.kind)) + ";" + NumberText(first) + ";" + NumberText(second)
      : "");
}

Meaning StatisticOf(vtkPolyData* cortex, const std::string& name)
{
  std::vector<std::string> parts =
    Split(TextField(cortex->GetFieldData(), (StatisticPrefix + name).c_str()), ";");
  parts.resize(3);
  return { ValueKindNamed(parts[0]),
    { ParseNumber<double>(parts[1]).value_or(0), ParseNumber<double>(parts[2]).value_or(0) } };
}

void AddMap(vtkPolyData* cortex, const Overlay& map)
{
  const auto& [name, meaning, values] = map;
  SetStatistic(cortex, name, meaning);
  cortex->GetPointData()->AddArray(ArrayOf(name.c_str(), values));
  cortex->GetPointData()->SetActiveScalars(name.c_str());
  cortex->GetPointData()->RemoveArray(name == ThresholdedName ? "" : ThresholdedName);
  cortex->GetFieldData()->RemoveArray(OverlayScaleName);
}

double ThresholdOf(const Overlay& overlay)
{
  const auto& [name, meaning, values] = overlay;
  const Histogram histogram =
    VolumeInMemory({ .size = { std::ssize(values), 1, 1 } }, ScalarType::Float32, values.data())
      ->Summarize({})
      .histogram;
  const auto isNamed = [words = Lowered(name)](std::initializer_list<const char*> parts)
  {
    return std::ranges::any_of(
      parts, [&](const char* part) { return words.find(part) != std::string::npos; });
  };
  const bool isShape = !isNamed({ "stat", "score" }) &&
    (isNamed({ "curv", "sulc" }) ||
      (isNamed({ "thick", "myelin" }) && !LooksLikeSignedMap(histogram)));
  if (!meaning.IsStatistic() && (isShape || LooksLikeShares(histogram)))
  {
    return isShape ? 0 : std::nan("");
  }
  const double threshold = ThresholdOfMap(meaning, histogram);
  const auto beyond =
    std::ranges::count_if(values, [=](float value) { return std::abs(value) >= threshold; });
  return meaning.IsStatistic() || beyond > std::ssize(values) / 200 ? threshold : 0;
}

void ShowOverlay(vtkPolyData* cortex, Overlay map, double threshold)
{
  if (std::isnan(threshold) || map.values.empty())
  {
    return;
  }
  if (map.meaning.kind == ValueKind::P)
  {
    // Zeros fill what was not tested.
    const auto sizeOf = [](double p) { return p > 0 && p < 1 ? -std::log10(p) : 0; };
    std::ranges::transform(map.values, map.values.begin(), sizeOf);
    map.name = "-log10 " + map.name;
    threshold = sizeOf(threshold);
  }
  const std::vector<float>& values = map.values;
  const auto isShown = [&](float value) { return std::abs(value) >= threshold && value != 0; };
  std::vector<float> sizes;
  std::array<bool, 2> hasSign{};
  for (const float value : values)
  {
    if (isShown(value) && std::isfinite(value))
    {
      sizes.push_back(std::abs(value));
      hasSign[value > 0 ? 1 : 0] = true;
    }
  }
  const double most = sizes.empty() ? 0 : Quantile(sizes, 0.99);
  const double reach = most > 1.01 * threshold ? most : threshold > 0 ? 2 * threshold : 1;
  const auto gap = static_cast<float>(threshold > 0 ? threshold : reach / 100);
  const std::vector<bool> isDeep = SulciOf(cortex);
  std::vector<float> shown(values.size());
  for (std::size_t point = 0; point < shown.size(); ++point)
  {
    shown[point] = isShown(values[point])
      ? std::copysign(std::max(std::abs(values[point]), gap), values[point])
      : gap * (isDeep[point] ? -0.5F : 0.5F);
  }
  cortex->GetPointData()->AddArray(ArrayOf(ThresholdedName, shown));
  std::ostringstream scale;
  scale.imbue(std::locale::classic());
  scale << gap << ' ' << (hasSign[0] ? reach : 0) << ' ' << (hasSign[1] || !hasSign[0] ? reach : 0);
  SetTextField(cortex->GetFieldData(), OverlayScaleName, scale.str());
  SetTextField(cortex->GetFieldData(), OverlayNameName, map.name);
}

}
