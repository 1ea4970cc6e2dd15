#include "Representations/Cortex/Core/ParcelAnchors.h"

#include "Common/Core/Parallel.h"

#include <map>

namespace tomotract::cortex
{
namespace
{

/// Of a parcel's points. The thesis takes those nearest to a hull; the most open are the same
/// crests.
constexpr double OuterShare = 0.3;
/// In grains: wider than a fold.
constexpr float HullRadius = 20;
constexpr std::size_t HullSamples = 40000;

/// The normal of a hull around the folds, as the mean of those of the open points nearby.
Point HullNormal(const CortexModel& model, const Sheet& sheet, const Point& place)
{
  const float radius = HullRadius * model.Grain();
  const std::vector<Point>& points = sheet.mesh.points;
  Point sum{};
  for (std::size_t point = 0; point < points.size(); point += points.size() / HullSamples + 1)
  {
    if (const Point gap = points[point] - place; Dot(gap, gap) < radius * radius)
    {
      const float open = model.Openness(Pial)[point];
      sum = sum + open * open * (1 - Length(gap) / radius) * sheet.normals[point];
    }
  }
  return Unit(sum);
}

void Place(Anchor& anchor, const CortexModel& model, std::vector<std::uint32_t>& members)
{
  const Sheet& sheet = *model.SheetOf(Pial, anchor.side);
  const std::vector<Point>& points = sheet.mesh.points;
  std::ranges::stable_sort(
    members, std::greater(), [&](std::uint32_t point) { return model.Openness(Pial)[point]; });
  members.resize(static_cast<std::size_t>(OuterShare * static_cast<double>(members.size())) + 1);
  Point middle{};
  for (float count = 1; const std::uint32_t point : members)
  {
    middle = Mix(middle, points[point], 1 / count++);
  }
  anchor.place = points[std::ranges::min(
    members, {}, [&](std::uint32_t point) { return Length(points[point] - middle); })];
  anchor.direction = HullNormal(model, sheet, anchor.place);
}

}

std::vector<Anchor> FindAnchors(const CortexModel& model, std::span<const std::int32_t> parcels)
{
  std::vector<std::pair<Anchor, std::vector<std::uint32_t>>> groups;
  for (int side = 0; side < 2; ++side)
  {
    const Sheet* sheet = model.SheetOf(Pial, side);
    std::map<std::int32_t, std::vector<std::uint32_t>> members;
    for (std::uint32_t point = 0; sheet && point < parcels.size(); ++point)
    {
      if (parcels[point] >= 0 && sheet->normals[point] != Point{})
      {
        members[parcels[point]].push_back(point);
      }
    }
    for (auto& [parcel, points] : members)
    {
      groups.emplace_back(Anchor{ parcel, side, {}, {} }, std::move(points));
    }
  }
  std::ranges::stable_sort(
    groups, std::greater(), [](const auto& group) { return group.second.size(); });
  std::vector<Anchor> anchors(groups.size());
  ForEachJob(groups.size(),
    [&](std::size_t index)
    {
      anchors[index] = groups[index].first;
      Place(anchors[index], model, groups[index].second);
    },
    {});
  return anchors;
}

}
