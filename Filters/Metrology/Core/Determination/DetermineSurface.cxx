#include "Metrology/Core/Determination/DetermineSurface.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Math/Quantile.h"
#include "Common/Core/MonitorPart.h"
#include "Common/Core/Parallel.h"
#include "Metrology/Core/Determination/EdgeLocation.h"
#include "Metrology/Core/Determination/FoldMending.h"
#include "Metrology/Core/Determination/SharpEdges.h"
#include "Metrology/Core/Patch.h"
#include "Metrology/Core/Specks.h"
#include "Metrology/Core/Steps/CannySurface.h"
#include "Metrology/Core/Steps/RefineSubvoxel.h"

namespace tomotract::metrology
{
namespace
{

/// A first surface at this share of the contrast holds material that cupping has darkened.
constexpr double FirstShare = 0.45;
/// With more noise than this share of the contrast, single voxels decide too much.
constexpr float RoughNoise = 0.03F;
/// Blur moves a surface by its mean curvature, but that holds only for radii well above its own.
constexpr float MaxShrinkage = 0.5F;
constexpr float ShapeWidth = 0.7F;

/// The standard deviation of the vertices' places, from how far they lie off the circles that their
/// neighbors' normals give. It goes by the smoothest quarter, since edges add to the rest.
float MeasureNoise(const BlurredSurface& surface)
{
  const std::vector<Point>& points = surface.mesh.points;
  const int steps =
    static_cast<int>(std::lround(std::sqrt(static_cast<float>(surface.RoundsFor(0.75F)))));
  std::vector<float> misses{ 0 };
  for (std::size_t vertex = 0; vertex < points.size(); vertex += points.size() / 20000 + 1)
  {
    auto other = static_cast<VertexId>(vertex);
    for (int step = 0; step < steps; ++step)
    {
      other = std::ranges::max(surface.adjacency[other], {},
        [&](VertexId next) { return Length(points[next] - points[vertex]); });
    }
    if (surface.isFixed[vertex] == 0 && surface.isFixed[other] == 0)
    {
      const Point normals = surface.normals[other] + surface.normals[vertex];
      misses.push_back(std::abs(Dot(points[other] - points[vertex], normals)) / 2);
    }
  }
  // From trials with white noise on planes.
  constexpr float PerQuartile = 4;
  return PerQuartile * Quantile(misses, 0.25);
}

/// How far blur has drawn a surface towards its centers of curvature.
float ShrinkageOf(const Curvature& curvature, Crests::Zone zone)
{
  // Within a small ball, blur has dimmed the gray value too, which already makes up for some of it.
  const float dimming = zone != Crests::Zone::Away
    ? 0
    : 1.8F * std::clamp(curvature.major * curvature.minor, 0.0F, 0.1F);
  return std::clamp(curvature.Mean() * (1 - dimming), -MaxShrinkage, MaxShrinkage);
}

DeterminedSurface ContourDually(
  const Volume& volume, ScanLevels levels, const SurfaceOptions& options, const Monitor& monitor)
{
  if (std::isnan(options.threshold))
  {
    levels.threshold =
      std::min(levels.threshold, std::lerp(levels.air, levels.material, FirstShare));
  }
  const bool isRough = levels.Share(levels.air + levels.noise) > RoughNoise;
  Mesh mesh =
    DropSpecks(Contour(volume, levels, ContourKind::Dual, isRough, PartOf(monitor, 0, 0.25)),
      options.smallestVolume);
  const Point blur = MeasureBlur(volume, levels, mesh);
  BlurredSurface surface(std::move(mesh), blur, volume.Grid().size);
  surface.Relax(2);
  surface.UpdateShape(isRough ? 2 * ShapeWidth : ShapeWidth);
  LocateEdge(volume, levels, surface, PartOf(monitor, 0.3, 0.8));

  surface.UpdateShape(ShapeWidth);
  const float noise = MeasureNoise(surface);
  const Crests crests(surface, noise);
  std::optional<SharpEdges> edges;
  if (options.restoresEdges)
  {
    edges.emplace(surface, crests, noise, PartOf(monitor, 0.8, 0.9));
  }
  surface.Denoise(std::clamp(static_cast<int>(noise * 200), 1, 8));
  surface.UpdateShape(ShapeWidth);
  std::vector<Point> targets = surface.mesh.points;
  ForEach(targets.size(),
    [&](VertexId vertex)
    {
      // The border bends the scan, since its last voxels stand in for those beyond.
      const float trust = std::clamp(surface.BorderDistance(vertex) / 2 - 0.5F, 0.0F, 1.0F);
      targets[vertex] += surface.normals[vertex] *
        (trust * ShrinkageOf(surface.curvatures[vertex], crests.zones[vertex]));
    });
  surface.curvatures = std::vector<Curvature>();
  if (edges)
  {
    edges->Aim(targets);
  }
  surface.MoveTo(std::move(targets));
  if (edges)
  {
    edges->Insert(surface.mesh);
  }
  else
  {
    MendFolds(surface.mesh, 0, [](VertexId) { return 0; });
  }

  for (Point& point : surface.mesh.points)
  {
    point = surface.ToVoxels(point);
  }
  const auto own = [&](int axis)
  { return std::sqrt(blur[axis] * blur[axis] - Patch::SplineVariance); };
  return { std::move(surface.mesh), levels.threshold, { own(0), own(1), own(2) } };
}

}

DeterminedSurface DetermineSurface(
  const Volume& volume, const SurfaceOptions& options, const Monitor& monitor)
{
  if (std::ranges::min(volume.Grid().size) < 2)
  {
    throw Error(volume.Name() + " is a single slice, and has no surface. Use Contour on it.");
  }
  const ScanLevels levels = FindScanLevels(volume, options.threshold, PartOf(monitor, 0, 0.05));
  if (levels.hasNonFinite)
  {
    monitor.Warn(volume.Name() +
      " has values that are not finite. Single ones are filled in from their neighbors, and the "
      "others count as air.");
  }
  const Monitor rest = PartOf(monitor, 0.05, 1);
  DeterminedSurface result{ {}, levels.threshold, {} };
  if (options.method == SurfaceMethod::Automatic || options.method == SurfaceMethod::DualContouring)
  {
    result = ContourDually(volume, levels, options, rest);
  }
  else if (options.method == SurfaceMethod::Canny)
  {
    result.mesh = DropSpecks(
      { CannySurface(volume, levels, options.refines, rest), {} }, options.smallestVolume);
  }
  else
  {
    const ContourKind kind =
      options.method == SurfaceMethod::FlyingEdges ? ContourKind::Primal : ContourKind::Dual;
    result.mesh = DropSpecks(
      { Contour(volume, levels, kind, PartOf(rest, 0, 0.4)), {} }, options.smallestVolume);
    if (options.refines)
    {
      RefineMesh(volume, levels, result.mesh, PartOf(rest, 0.4, 1));
    }
  }
  if (result.mesh.triangles.empty())
  {
    monitor.Warn(volume.Name() + " shows nothing larger than SmallestVolume.");
  }
  return result;
}

}
