#include "Metrology/Core/Determination/DetermineSurface.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Math/Quantile.h"
#include "Common/Core/MonitorPart.h"
#include "Common/Core/Parallel.h"
#include "Metrology/Core/Determination/EdgeLocation.h"
#include "Metrology/Core/Determination/FoldMending.h"
#include "Metrology/Core/Determination/PreparedScan.h"
#include "Metrology/Core/Determination/SharpEdges.h"
#include "Metrology/Core/Determination/ThinSizing.h"
#include "Metrology/Core/Patch.h"
#include "Metrology/Core/Specks.h"
#include "Metrology/Core/Steps/CannySurface.h"
#include "Metrology/Core/Steps/RefineSubvoxel.h"

namespace tomotract::metrology
{
namespace
{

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
  PreparedScan scan, const SurfaceOptions& options, const Monitor& monitor)
{
  const Volume& volume = scan.Voxels();
  const ScanLevels& levels = scan.levels;
  const EdgeSurvey& survey = *scan.survey;
  BlurredSurface surface(std::move(scan.mesh), survey.blur, volume.Grid().size);
  surface.Relax(2);
  surface.UpdateShape(scan.IsRough() ? 2 * ShapeWidth : ShapeWidth);
  const std::vector<std::int8_t> thin =
    LocateEdge(volume, levels, surface, PartOf(monitor, 0.05, 0.7));
  surface.UpdateShape(ShapeWidth);
  const float noise = MeasureNoise(surface);
  const Crests crests(surface, noise);
  std::optional<SharpEdges> edges;
  if (options.restoresEdges)
  {
    edges.emplace(volume, levels, surface, crests, noise, PartOf(monitor, 0.7, 0.85));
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
  if (edges)
  {
    edges->Aim(targets);
  }
  AimAtThinFaces(volume, levels, survey, surface, thin, targets, PartOf(monitor, 0.85, 0.95));
  surface.curvatures = std::vector<Curvature>();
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
  SizeSmallBodies(volume, levels, survey, options, surface.mesh);
  return { std::move(surface.mesh), levels.threshold, OwnBlur(survey.blur),
    std::move(scan.materials), std::move(scan.corrections) };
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
  if (levels.hasNonFinite || levels.HasFillValues())
  {
    monitor.Warn(volume.Name() +
      (levels.hasNonFinite ? " has values that are not finite."
                           : " has values far beyond all others, which are taken to be missing.") +
      " Single ones are filled in from their neighbors, and the others count as air.");
  }
  const Monitor rest = PartOf(monitor, 0.05, 1);
  DeterminedSurface result{ {}, levels.threshold, {} };
  if (options.method == SurfaceMethod::Automatic || options.method == SurfaceMethod::DualContouring)
  {
    result = ContourDually(
      { volume, levels, options, PartOf(rest, 0, 0.3) }, options, PartOf(rest, 0.3, 1));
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
