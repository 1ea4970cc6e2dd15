#include "Metrology/Core/EdgeLocation.h"

#include "Common/Core/MonitorPart.h"
#include "Metrology/Core/Contouring.h"
#include "Metrology/Core/EdgeProfile.h"
#include "Metrology/Core/Parallel.h"
#include "Metrology/Core/SkewField.h"

namespace tomotract::metrology
{
namespace
{

/// A voxel's own width and the spline make 0.65.
constexpr float LeastBlur = 0.62F;
constexpr float GreatestBlur = 5;
/// Gray values are averaged over this distance along the surface.
constexpr float GrayWidth = 1.8F;
/// Beyond this curvature, a profile may graze another face, whose air darkens it.
constexpr float GentleCurvature = 0.12F;
constexpr float MaxSkew = 0.25F;
constexpr float Unknown = std::numeric_limits<float>::quiet_NaN();

/// Each times its weight.
struct Grays
{
  float air = 0;
  float material = 0;
  float weight = 0;
};

std::optional<float> BlurAlong(const Patch& patch, Vec point, Vec inward)
{
  float blur = 1;
  for (int round = 0; round < 5; ++round)
  {
    const std::optional<EdgeProfile::Sides> sides =
      EdgeProfile(patch, point, inward * blur).FindSides();
    if (!sides)
    {
      return std::nullopt;
    }
    point += inward * (blur * sides->depth);
    const float slope = Dot(patch.Gradient(point), inward);
    blur = std::clamp(Density(0) * (sides->material - sides->air) / std::max(slope, 1e-6F),
      LeastBlur, GreatestBlur);
  }
  return blur;
}

/// The variance along a direction is that along each axis times the square of its component.
Vec FitBlur(const std::vector<Vec>& directions, const std::vector<float>& blurs)
{
  std::vector<float> known;
  std::ranges::copy_if(blurs, std::back_inserter(known), [](float blur) { return blur > 0; });
  const double typical = known.empty() ? 1 : std::pow(Median(known), 2);
  SmallSystem<3>::Row variances{ typical, typical, typical };
  // Edges and corners look more blurred than they are, and soon count for nothing.
  for (const double scale : { 0.5, 0.25, 0.12, 0.08, 0.08 })
  {
    SmallSystem<3> system;
    for (std::size_t index = 0; index < blurs.size(); ++index)
    {
      const Vec squares = Scaled(directions[index], directions[index]);
      const SmallSystem<3>::Row row{ squares.x, squares.y, squares.z };
      const double variance = blurs[index] * blurs[index];
      const double miss = (variance / SmallSystem<3>::Apply(row, variances) - 1) / scale;
      system.Add(row, variance, variance > 0 ? 1 / std::pow(1 + miss * miss, 2) : 0);
    }
    for (std::size_t axis = 0; axis < 3; ++axis)
    {
      system.Prefer(axis, typical, 1);
    }
    variances = system.Solve();
    for (double& variance : variances)
    {
      variance = std::clamp<double>(variance, LeastBlur * LeastBlur, GreatestBlur * GreatestBlur);
    }
  }
  const auto along = [&](int axis) { return static_cast<float>(std::sqrt(variances[axis])); };
  return { along(0), along(1), along(2) };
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

template <typename Work>
void ForEachProfile(const Volume& volume, const ScanLevels& levels, const BlurredSurface& surface,
  const Monitor& monitor, Work&& work)
{
  std::vector<Vec> points(surface.mesh.points.size());
  std::ranges::transform(
    surface.mesh.points, points.begin(), [&](Vec point) { return surface.ToVoxels(point); });
  const float widest = std::max({ surface.blur.x, surface.blur.y, surface.blur.z });
  const auto inPatch = [&](const Patch& patch, std::span<const VertexId> vertices)
  {
    for (const VertexId vertex : vertices)
    {
      if (surface.isFixed[vertex] == 0)
      {
        work(
          vertex, EdgeProfile(patch, points[vertex], surface.ToVoxels(-surface.normals[vertex])));
      }
    }
  };
  ForPatchesAround(volume, levels, points,
    static_cast<int>(std::ceil((EdgeProfile::Reach + 1) * widest)), inPatch, monitor);
}

}

Vec MeasureBlur(const Volume& volume, const ScanLevels& levels, const Mesh& mesh)
{
  // Runs of vertices lie in few blocks.
  constexpr std::size_t Runs = 40;
  constexpr std::size_t RunLength = 4000;
  constexpr std::size_t PerRun = 150;
  const std::size_t count = mesh.points.size();
  const std::size_t length = std::min(RunLength, count / Runs + 1);
  const std::vector<Vec> normals = VertexNormals(mesh);
  std::vector<Vec> points;
  std::vector<Vec> inward;
  for (std::size_t run = 0; run < Runs; ++run)
  {
    const std::size_t first = count * run / Runs;
    for (std::size_t vertex = first; vertex < std::min(first + length, count);
         vertex += length / PerRun + 1)
    {
      if (!IsOnCap(mesh.points[vertex], volume.Grid().size))
      {
        points.push_back(mesh.points[vertex]);
        inward.push_back(-normals[vertex]);
      }
    }
  }
  std::vector<float> blurs(points.size());
  const auto inPatch = [&](const Patch& patch, std::span<const VertexId> indices)
  {
    for (const VertexId index : indices)
    {
      // A rough mesh has worse normals than the scan.
      inward[index] = Normalized(inward[index] * 0.05F + patch.Gradient(points[index]));
      blurs[index] = BlurAlong(patch, points[index], inward[index]).value_or(0);
    }
  };
  ForPatchesAround(volume, levels, points, static_cast<int>(5 * GreatestBlur), inPatch, {});
  return FitBlur(inward, blurs);
}

void LocateEdge(
  const Volume& volume, const ScanLevels& levels, BlurredSurface& surface, const Monitor& monitor)
{
  const std::size_t count = surface.mesh.points.size();
  std::vector<Grays> grays(count);
  std::vector<float> skews(count, Unknown);
  ForEachProfile(volume, levels, surface, PartOf(monitor, 0, 0.5),
    [&](VertexId vertex, const EdgeProfile& profile)
    {
      if (const std::optional<EdgeProfile::Sides> sides = profile.FindSides())
      {
        const float bend = surface.curvatures[vertex].major / GentleCurvature;
        const float weight = 1 / (1 + bend * bend * bend * bend);
        grays[vertex] = { sides->air * weight, sides->material * weight, weight };
        const bool isPlain = sides->isAlone && std::abs(bend) < 2 &&
          surface.BorderDistance(vertex) > EdgeProfile::Reach;
        skews[vertex] = isPlain && vertex % 2 == 0 ? 0 : Unknown;
      }
    });
  Spread(surface, grays);

  std::vector<float> distances(count);
  const float noise = levels.Share(levels.air + levels.noise);
  ForEachProfile(volume, levels, surface, PartOf(monitor, 0.5, 1),
    [&](VertexId vertex, const EdgeProfile& profile)
    {
      const auto [air, material, weight] = grays[vertex];
      const std::optional<float> depth =
        weight > 0 ? profile.FindCrossing((air + material) / weight / 2) : std::nullopt;
      distances[vertex] = -depth.value_or(0);
      skews[vertex] = depth && skews[vertex] == 0
        ? profile.FindSkew(*depth, (material - air) / weight, noise).value_or(Unknown)
        : Unknown;
    });

  const SkewField field(surface, skews);
  ForEach(count,
    [&](VertexId vertex)
    {
      distances[vertex] -= std::clamp(
        field.At(surface.mesh.points[vertex], surface.normals[vertex]), -MaxSkew, MaxSkew);
    });
  surface.Offset(distances);
}

}
