#include "Materials/Core/Thickness.h"

#include "Common/Core/Blocks.h"
#include "Common/Core/Mesh/EmbreeScene.h"
#include "Metrology/Core/Inspection/Patchwork.h"
#include "Metrology/Core/Inspection/Reference.h"

#include <atomic>

namespace tomotract::materials
{
namespace
{

using inspection::Surface;

/// Shrinks it until it holds no other part of the surface.
double SphereWithin(
  const inspection::Reference& walls, const Vector& point, const Vector& inward, double diameter)
{
  // What lies nearer than this to the point, as seen from the center, is its own roughness.
  const double sameSide = std::cos(35 * inspection::Degree);
  for (int round = 0; round < 20; ++round)
  {
    const Vector center = point + inward * (diameter / 2);
    const inspection::Foot foot = walls.FootOf(center, inspection::None, 0.499 * diameter);
    const Vector way = foot.point - point;
    if (foot.triangle == inspection::None || Dot(Unit(center - foot.point), inward) > sameSide)
    {
      break;
    }
    diameter = Squared(way) / Dot(way, inward);
  }
  return diameter;
}

/// A CAD model has its points on its edges, where no wall can be measured.
void RequireFine(const Surface& surface, std::span<const Vector> normals)
{
  double coarse = 0;
  for (inspection::Index triangle = 0; triangle < surface.Count(); ++triangle)
  {
    const Vector own = Unit(surface.AreaNormal(triangle));
    const auto isOnEdge = [&](inspection::Index point)
    { return Dot(normals[point], own) < std::cos(20 * inspection::Degree); };
    coarse += std::ranges::any_of(surface.triangles[triangle], isOnEdge) &&
        surface.LongestEdge(triangle) > 0.1
      ? surface.AreaOf(triangle)
      : 0;
  }
  if (coarse > 0.3 * surface.Area())
  {
    throw Error("The mesh is too coarse: its points lie on the part's edges, and not on its faces. "
                "Apply Subdivide first.");
  }
}

std::vector<inspection::Index> SpreadOut(std::vector<inspection::Index> points,
  const Surface& surface, std::span<const double> thicknesses)
{
  constexpr std::size_t MostPlaces = 20;
  const double apart = 0.1 * surface.Extent().Diagonal();
  std::vector<inspection::Index> places;
  while (!points.empty() && places.size() < MostPlaces)
  {
    places.push_back(
      std::ranges::min(points, {}, [&](inspection::Index point) { return thicknesses[point]; }));
    std::erase_if(points,
      [&](inspection::Index point)
      { return Length(surface.points[point] - surface.points[places.back()]) < apart; });
  }
  return places;
}

}

Walls MeasureWalls(Surface surface, bool bySphere, const Monitor& monitor)
{
  if (!(surface.Area() > 0))
  {
    throw Error("The input has no faces. Points need Reconstruct Surface first.");
  }
  const inspection::Frame frame(surface.Extent());
  surface.MoveInto(frame);
  Mesh mesh{ std::vector<Point>(surface.points.size()), surface.triangles };
  std::ranges::transform(
    surface.points, mesh.points.begin(), [](const Vector& point) { return As<float>(point); });
  const EmbreeScene scene(mesh);
  const double side = EnclosedVolume(mesh) < 0 ? 1 : -1;
  const std::vector<Vector> normals = surface.PointNormals();
  RequireFine(surface, normals);
  const auto reference = bySphere ? std::make_unique<inspection::Reference>(surface) : nullptr;

  Walls walls{ std::vector(normals.size(), std::nan("")), {} };
  std::vector<std::uint8_t> isWall(normals.size());
  std::atomic<std::size_t> leaks = 0;
  const auto measure = [&](std::size_t first, std::size_t end)
  {
    constexpr float Start = 2e-6F;
    std::vector<RTCRayHit> rays(end - first);
    for (std::size_t at = first; at < end; ++at)
    {
      const Point from = mesh.points[at];
      const Point way =
        As<float>(Squared(normals[at]) > 0 ? normals[at] * side : Vector{ 1, 0, 0 });
      rays[at - first].ray = { from[0], from[1], from[2], Start, way[0], way[1], way[2], 0, 10, ~0U,
        0, 0 };
      rays[at - first].hit.geomID = RTC_INVALID_GEOMETRY_ID;
    }
    IntersectCoherentRays(scene.Get(), rays);
    for (auto at = static_cast<inspection::Index>(first); at < end; ++at)
    {
      const auto& [ray, hit] = rays[at - first];
      const bool isMeasurable = Squared(normals[at]) > 0 && !surface.IsOnCap(at);
      const double facing = hit.geomID == RTC_INVALID_GEOMETRY_ID
        ? 0
        : -Dot(Unit(surface.AreaNormal(hit.primID)), normals[at]);
      leaks += isMeasurable && !(facing > 0) ? 1 : 0;
      if (isMeasurable && facing > 0 && !surface.IsOfCap(hit.primID))
      {
        walls.thicknesses[at] = frame.unit *
          (reference ? SphereWithin(*reference, surface.points[at], normals[at] * side, ray.tfar)
                     : ray.tfar);
        isWall[at] = facing > std::cos(30 * inspection::Degree) &&
          walls.thicknesses[at] > 0.9 * frame.unit * ray.tfar;
      }
    }
  };
  ForBlocks(normals.size(), 1024, measure, monitor);
  if (leaks > normals.size() / 2)
  {
    throw Error("The mesh is open: most of its points have no other side behind them.");
  }
  if (leaks > normals.size() / 100)
  {
    monitor.Warn(std::to_string(leaks) +
      " points have no other side behind them, and no thickness. The mesh may be open.");
  }
  // A fold of the mesh has parallel sides too, but only at a point or two.
  for (int ring = 0; ring < 2; ++ring)
  {
    const std::vector<std::uint8_t> before = isWall;
    for (const auto& [a, b, c] : surface.triangles)
    {
      const auto [least, most] =
        std::minmax({ walls.thicknesses[a], walls.thicknesses[b], walls.thicknesses[c] });
      if (before[a] + before[b] + before[c] < 3 || most > 3 * least)
      {
        isWall[a] = isWall[b] = isWall[c] = 0;
      }
    }
  }
  for (inspection::Index at = 0; at < isWall.size(); ++at)
  {
    walls.thinnest.insert(walls.thinnest.end(), isWall[at], at);
  }
  walls.thinnest = SpreadOut(std::move(walls.thinnest), surface, walls.thicknesses);
  return walls;
}

}
