#include "Metrology/Core/Determination/EdgeLocation.h"

#include "Common/Core/Math/Quantile.h"
#include "Common/Core/MonitorPart.h"
#include "Common/Core/Parallel.h"
#include "Metrology/Core/Determination/Profiles.h"
#include "Metrology/Core/Determination/SkewField.h"

namespace tomotract::metrology
{
namespace
{

/// Gray values are averaged over this distance along the surface.
constexpr float GrayWidth = 1.8F;
/// A profile that grazes another face by this much, beyond the noise, hardly counts.
constexpr float SlightGraze = 0.01F;
constexpr float GentleCurvature = 0.24F;
/// Nearer the border, the air that a profile sees is mostly its last voxel.
constexpr float BorderReach = 4;
constexpr float MaxSkew = 0.25F;
constexpr float WidestThin = 4;
constexpr float DimContrast = 0.85F;
constexpr float Unknown = std::numeric_limits<float>::quiet_NaN();

/// Each times its weight.
struct Grays
{
  float air = 0;
  float material = 0;
  float weight = 0;
};

/// Turns each graze, which stands in place of the weight, into that. It is judged against those of
/// the other profiles, which have the scan's noise and texture too.
void WeighByGraze(std::vector<Grays>& grays, std::vector<float>& skews)
{
  std::vector<float> grazes{ 0 };
  for (std::size_t vertex = 0; vertex < grays.size(); vertex += grays.size() / 20000 + 1)
  {
    grazes.insert(grazes.end(), std::isnan(grays[vertex].weight) ? 0 : 1, grays[vertex].weight);
  }
  const float scale = SlightGraze + 2 * Quantile(grazes, 0.25);
  ForEach(grays.size(),
    [&](VertexId vertex)
    {
      const auto [air, material, graze] = grays[vertex];
      const float weight =
        std::isnan(graze) ? 0 : std::exp(-std::min(3 * graze * graze / (scale * scale), 40.0F));
      grays[vertex] = { air * weight, material * weight, weight };
      skews[vertex] = graze < scale ? skews[vertex] : Unknown;
    });
}

/// Gives each vertex whose distance is not known the mean of its neighbors', or in the end 0.
void FillGaps(const BlurredSurface& surface, std::vector<float>& distances)
{
  for (int round = 3; round >= 0; --round)
  {
    const std::vector<float> before = distances;
    ForEach(distances.size(),
      [&](VertexId vertex)
      {
        float sum = 0;
        float count = 0;
        for (const VertexId neighbor :
          std::isnan(before[vertex]) ? surface.adjacency[vertex] : std::span<const VertexId>())
        {
          sum += std::isnan(before[neighbor]) ? 0 : before[neighbor];
          count += std::isnan(before[neighbor]) ? 0 : 1;
        }
        if (std::isnan(before[vertex]) && (count > 0 || round == 0))
        {
          distances[vertex] = sum / std::max(count, 1.0F);
        }
      });
  }
}

void Spread(const BlurredSurface& surface, std::vector<Grays>& grays)
{
  std::vector<Grays> next(grays.size());
  for (int round = surface.RoundsFor(GrayWidth); round > 0; --round)
  {
    ForEach(grays.size(),
      [&](VertexId vertex)
      {
        Grays sum = grays[vertex];
        for (const VertexId neighbor : surface.adjacency[vertex])
        {
          sum = { sum.air + grays[neighbor].air, sum.material + grays[neighbor].material,
            sum.weight + grays[neighbor].weight };
        }
        const float share = 1 / static_cast<float>(surface.adjacency[vertex].size() + 1);
        next[vertex] = { sum.air * share, sum.material * share, sum.weight * share };
      });
    std::swap(grays, next);
  }
}

}

std::vector<std::int8_t> LocateEdge(
  const Volume& volume, const ScanLevels& levels, BlurredSurface& surface, const Monitor& monitor)
{
  const std::size_t count = surface.mesh.points.size();
  const float noise = levels.NoiseShare();
  std::vector<Grays> grays(count, { 0, 0, Unknown });
  std::vector<float> skews(count, Unknown);
  std::vector<float> distances(count);
  std::vector<std::int8_t> thin(count);
  // A wall that blur has dimmed never reaches the level of the bodies beside it, but this one.
  std::vector<float> ownLevels(count);
  ForProfiles(
    volume, levels, surface, PartOf(monitor, 0, 0.5), [](VertexId) { return true; },
    [&](VertexId vertex, const EdgeProfile& profile)
    {
      if (const std::optional<EdgeProfile::Sides> sides = profile.FindSides())
      {
        grays[vertex] = { sides->air, sides->material, sides->graze };
        const bool isPlain = sides->IsAlone() &&
          std::abs(surface.curvatures[vertex].major) < GentleCurvature &&
          surface.BorderDistance(vertex) > BorderReach;
        skews[vertex] = isPlain && vertex % 2 == 0 ? 0 : Unknown;
        const float width = std::min(sides->wall, sides->gap);
        thin[vertex] = static_cast<std::int8_t>(width > WidestThin ? 0
            : sides->wall < sides->gap                             ? 1
                                                                   : -1);
        ownLevels[vertex] = (sides->air + sides->material) / 2;
      }
    });
  WeighByGraze(grays, skews);
  ForEach(count,
    [&](VertexId vertex)
    {
      auto& [air, material, weight] = grays[vertex];
      const float say = thin[vertex] != 0 && material - air < DimContrast * weight ? 0.05F : 1;
      grays[vertex] = { air * say, material * say, weight * say };
    });
  Spread(surface, grays);

  ForProfiles(
    volume, levels, surface, PartOf(monitor, 0.5, 1), [](VertexId) { return true; },
    [&](VertexId vertex, const EdgeProfile& profile)
    {
      const auto [air, material, weight] = grays[vertex];
      const float around = (air + material) / weight / 2;
      const float level = thin[vertex] > 0 ? std::min(around, ownLevels[vertex] + 0.04F)
        : thin[vertex] < 0                 ? std::max(around, ownLevels[vertex] - 0.04F)
                                           : around;
      const std::optional<float> depth = weight > 0 ? profile.FindCrossing(level) : std::nullopt;
      distances[vertex] = -depth.value_or(Unknown);
      skews[vertex] = depth && skews[vertex] == 0
        ? profile.FindSkew(*depth, (material - air) / weight, noise).value_or(Unknown)
        : Unknown;
    });

  FillGaps(surface, distances);
  const SkewField field(surface, skews);
  ForEach(count,
    [&](VertexId vertex)
    {
      distances[vertex] -= std::clamp(
        field.At(surface.mesh.points[vertex], surface.normals[vertex]), -MaxSkew, MaxSkew);
    });
  surface.Offset(distances);
  return thin;
}

}
