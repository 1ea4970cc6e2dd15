#include "Metrology/Core/Determination/EdgeLocation.h"

#include "Common/Core/Math/Quantile.h"
#include "Common/Core/MonitorPart.h"
#include "Common/Core/Parallel.h"
#include "Metrology/Core/Contouring.h"
#include "Metrology/Core/Determination/EdgeProfile.h"
#include "Metrology/Core/Determination/SkewField.h"

namespace tomotract::metrology
{
namespace
{

/// A voxel's own width and the spline make 0.65.
constexpr float LeastBlur = 0.62F;
constexpr float GreatestBlur = 5;
/// Gray values are averaged over this distance along the surface.
constexpr float GrayWidth = 1.8F;
/// A profile that grazes another face by this much, beyond the noise, hardly counts.
constexpr float SlightGraze = 0.01F;
constexpr float GentleCurvature = 0.24F;
/// Nearer the border, the air that a profile sees is mostly its last voxel.
constexpr float BorderReach = 4;
constexpr float MaxSkew = 0.25F;
constexpr float Unknown = std::numeric_limits<float>::quiet_NaN();

/// Each times its weight.
struct Grays
{
  float air = 0;
  float material = 0;
  float weight = 0;
};

std::optional<float> BlurAlong(const Patch& patch, Point point, Point inward)
{
  float blur = 1;
  for (int round = 0; round < 5; ++round)
  {
    const std::optional<EdgeProfile::Sides> sides =
      EdgeProfile(patch, point, inward, { blur, blur, blur }).FindSides();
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

/// The variance along a direction is that along each axis times the square of its component. Where
/// the faces have too few directions to settle those, the blur is taken to have one part that is
/// the same in voxels along every axis, and one that is the same in world units.
Point FitBlur(
  const std::vector<Point>& directions, const std::vector<float>& blurs, const VoxelGrid& grid)
{
  using System = LeastSquares<3>;
  std::vector<float> known;
  std::ranges::copy_if(blurs, std::back_inserter(known), [](float blur) { return blur > 0; });
  const double typical = known.empty() ? 1 : std::pow(Median(known), 2);
  const auto count = static_cast<double>(known.size());
  System::Row fineness{};
  for (int axis = 0; axis < 3; ++axis)
  {
    fineness[axis] = std::pow(std::cbrt(std::abs(grid.Determinant())) / grid.Spacing(axis), 2) - 1;
  }

  System::Row variances{ typical, typical, typical };
  // Edges and corners look more blurred than they are, and soon count for nothing.
  for (const double scale : { 0.5, 0.25, 0.12, 0.08, 0.08 })
  {
    System ofAxes;
    LeastSquares<2> ofParts;
    for (std::size_t index = 0; index < blurs.size(); ++index)
    {
      const Point squares = Scaled(directions[index], directions[index]);
      const System::Row row{ squares[0], squares[1], squares[2] };
      const double variance = blurs[index] * blurs[index];
      const double miss = (variance / System::Apply(row, variances) - 1) / scale;
      const double weight = variance > 0 ? 1 / std::pow(1 + miss * miss, 2) : 0;
      ofAxes.Add(row, variance, weight);
      ofParts.Add({ 1, System::Apply(row, fineness) }, variance, weight);
    }
    ofParts.Prefer(0, typical, 1);
    ofParts.Prefer(1, 0, 1 + 0.0003 * count);
    const auto [even, ofWorld] = ofParts.Solve();
    for (std::size_t axis = 0; axis < 3; ++axis)
    {
      ofAxes.Prefer(
        axis, even + std::clamp(ofWorld, 0.0, std::abs(even)) * fineness[axis], 1 + 0.004 * count);
    }
    variances = ofAxes.Solve();
    for (double& variance : variances)
    {
      variance = std::clamp<double>(variance, LeastBlur * LeastBlur, GreatestBlur * GreatestBlur);
    }
  }
  const auto along = [&](int axis) { return static_cast<float>(std::sqrt(variances[axis])); };
  return { along(0), along(1), along(2) };
}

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

template <typename Work>
void ForEachProfile(const Volume& volume, const ScanLevels& levels, const BlurredSurface& surface,
  const Monitor& monitor, Work&& work)
{
  std::vector<Point> points(surface.mesh.points.size());
  std::ranges::transform(
    surface.mesh.points, points.begin(), [&](Point point) { return surface.ToVoxels(point); });
  const float widest = std::max({ surface.blur[0], surface.blur[1], surface.blur[2] });
  const auto inPatch = [&](const Patch& patch, std::span<const VertexId> vertices)
  {
    for (const VertexId vertex : vertices)
    {
      if (surface.isFixed[vertex] == 0)
      {
        work(vertex, EdgeProfile(patch, points[vertex], -surface.normals[vertex], surface.blur));
      }
    }
  };
  ForPatchesAround(volume, levels, points,
    static_cast<int>(std::ceil((EdgeProfile::Reach + 1) * widest)), inPatch, monitor);
}

}

Point MeasureBlur(const Volume& volume, const ScanLevels& levels, const Mesh& mesh)
{
  // Runs of vertices lie in few blocks.
  constexpr std::size_t Runs = 40;
  constexpr std::size_t RunLength = 4000;
  constexpr std::size_t PerRun = 150;
  const std::size_t count = mesh.points.size();
  const std::size_t length = std::min(RunLength, count / Runs + 1);
  const std::vector<Point> normals = VertexNormals(mesh);
  std::vector<Point> points;
  std::vector<Point> inward;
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
      inward[index] = Unit(inward[index] * 0.05F + patch.Gradient(points[index]));
      blurs[index] = BlurAlong(patch, points[index], inward[index]).value_or(0);
    }
  };
  ForPatchesAround(volume, levels, points, static_cast<int>(5 * GreatestBlur), inPatch, {});
  return FitBlur(inward, blurs, volume.Grid());
}

void LocateEdge(
  const Volume& volume, const ScanLevels& levels, BlurredSurface& surface, const Monitor& monitor)
{
  const std::size_t count = surface.mesh.points.size();
  const float noise = levels.Share(levels.air + levels.noise);
  std::vector<Grays> grays(count, { 0, 0, Unknown });
  std::vector<float> skews(count, Unknown);
  ForEachProfile(volume, levels, surface, PartOf(monitor, 0, 0.5),
    [&](VertexId vertex, const EdgeProfile& profile)
    {
      if (const std::optional<EdgeProfile::Sides> sides = profile.FindSides())
      {
        grays[vertex] = { sides->air, sides->material, sides->graze };
        const bool isPlain = sides->isAlone &&
          std::abs(surface.curvatures[vertex].major) < GentleCurvature &&
          surface.BorderDistance(vertex) > BorderReach;
        skews[vertex] = isPlain && vertex % 2 == 0 ? 0 : Unknown;
      }
    });
  WeighByGraze(grays, skews);
  Spread(surface, grays);

  std::vector<float> distances(count);
  ForEachProfile(volume, levels, surface, PartOf(monitor, 0.5, 1),
    [&](VertexId vertex, const EdgeProfile& profile)
    {
      const auto [air, material, weight] = grays[vertex];
      const std::optional<float> depth =
        weight > 0 ? profile.FindCrossing((air + material) / weight / 2) : std::nullopt;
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
}

}
