#include "Metrology/Core/Inspection/Reference.h"

#include "Common/Core/Blocks.h"
#include "Common/Core/Errors.h"
#include "Metrology/Core/Inspection/Bodies.h"

#include <numbers>
#include <numeric>

namespace tomotract::inspection
{
namespace
{

/// Places nearer than the root of this are one place, but for rounding.
constexpr double SquaredTouch = 1e-26;

Vector NearestOnEdge(const Vector& point, const Matrix3& corners, int edge)
{
  const Vector& from = corners[edge];
  const Vector step = corners[(edge + 1) % 3] - from;
  return from + step * std::clamp(Dot(step, point - from) / Squared(step), 0.0, 1.0);
}

/// The angle that a triangle fills around a place on it.
double AngleAround(const Matrix3& corners, const Vector& place)
{
  double angle = 2 * std::numbers::pi;
  for (int corner = 0; corner < 3; ++corner)
  {
    const Vector& at = corners[corner];
    if (Squared(at - place) <= SquaredTouch)
    {
      return AngleBetween(corners[(corner + 1) % 3] - at, corners[(corner + 2) % 3] - at);
    }
    if (Squared(NearestOnEdge(place, corners, corner) - place) <= SquaredTouch)
    {
      angle = std::numbers::pi;
    }
  }
  return angle;
}

/// Without the triangles whose normal is rounding error. Their neighbors cover them.
Surface Prepared(Surface surface, std::vector<Index>& origins)
{
  origins = UniteBodies(surface, ConnectAndOrient(surface));
  if (origins.empty())
  {
    origins.resize(surface.Count());
    std::iota(origins.begin(), origins.end(), 0);
  }
  Index kept = 0;
  for (Index triangle = 0; triangle < surface.Count(); ++triangle)
  {
    if (surface.AreaOf(triangle) > 1e-14 * surface.LongestEdge(triangle))
    {
      origins[kept] = origins[triangle];
      surface.triangles[kept++] = surface.triangles[triangle];
    }
  }
  surface.triangles.resize(kept);
  if (kept == 0)
  {
    throw Error("The faces of the reference have no area.");
  }
  return surface;
}

}

Foot FootOn(const Surface& surface, Index triangle, const Vector& point)
{
  const Matrix3 corners = surface.CornersOf(triangle);
  const Vector normal = Cross(corners[1] - corners[0], corners[2] - corners[0]);
  Foot foot;
  for (int edge = 0; edge < 3; ++edge)
  {
    if (Dot(normal, Cross(corners[(edge + 1) % 3] - corners[edge], point - corners[edge])) <= 0)
    {
      const Vector nearest = NearestOnEdge(point, corners, edge);
      if (const double squared = Squared(point - nearest); squared < foot.squaredGap)
      {
        foot = { nearest, triangle, squared, false };
      }
    }
  }
  if (foot.triangle != None)
  {
    return foot;
  }
  const Vector rise = normal * (Dot(normal, point - corners[0]) / Squared(normal));
  return { point - rise, triangle, Squared(rise), true };
}

Reference::Reference(Surface given)
  : surface(Prepared(std::move(given), this->origins))
  , tree(this->surface.Count(),
      [this](Index triangle)
      {
        const auto [a, b, c] = this->surface.CornersOf(triangle);
        return std::array<Vector, 3>{ a, b, c };
      })
{
}

Foot Reference::FacingFootOf(
  const Vector& point, const Vector& normal, double reach, Index guess) const
{
  Foot best;
  double least = 2 * reach * reach;
  const auto visit = [&](Index triangle)
  {
    const double turn = reach * reach * Squared(normal - Unit(this->surface.AreaNormal(triangle)));
    if (const Foot foot = turn < least ? FootOn(this->surface, triangle, point) : Foot();
        foot.squaredGap + turn < least)
    {
      least = foot.squaredGap + turn;
      best = foot;
    }
    return least;
  };
  this->tree.Search(point, guess == None ? least : visit(guess), std::cref(visit));
  return best;
}

Foot Reference::FootOf(const Vector& point, Index guess, double limit) const
{
  Foot best;
  best.squaredGap = limit * limit;
  const auto visit = [&](Index triangle)
  {
    if (const Foot foot = FootOn(this->surface, triangle, point); foot.squaredGap < best.squaredGap)
    {
      best = foot;
    }
    return best.squaredGap;
  };
  this->tree.Search(point, guess == None ? best.squaredGap : visit(guess), std::cref(visit));
  return best;
}

/// At an edge or a corner, the normals around it are weighted by their angles (Bærentzen and Aanæs,
/// 2005). They are found by place, so a corner may lie in the middle of another triangle's edge.
Vector Reference::NormalAt(const Foot& foot) const
{
  if (foot.isInside &&
    AngleAround(this->surface.CornersOf(foot.triangle), foot.point) > std::numbers::pi)
  {
    return this->surface.AreaNormal(foot.triangle);
  }
  Vector sum{};
  const auto visit = [&](Index triangle)
  {
    if (triangle == foot.triangle ||
      FootOn(this->surface, triangle, foot.point).squaredGap <= SquaredTouch)
    {
      sum += Unit(this->surface.AreaNormal(triangle)) *
        AngleAround(this->surface.CornersOf(triangle), foot.point);
    }
    return SquaredTouch;
  };
  this->tree.Search(foot.point, SquaredTouch, std::cref(visit));
  return sum;
}

std::vector<double> Reference::SignedDistances(
  std::span<const Vector> points, const Monitor& monitor) const
{
  // Fixed runs, so that each point has the same guess on any number of threads.
  constexpr std::size_t Run = 2048;
  std::vector<double> distances(points.size());
  ForBlocks(
    points.size(), Run,
    [&](std::size_t first, std::size_t end)
    {
      Foot foot;
      for (std::size_t at = first; at < end; ++at)
      {
        foot = this->FootOf(points[at], foot.triangle);
        if (foot.triangle == None)
        {
          throw Error("The input is too far from the reference to measure.");
        }
        const double gap = std::sqrt(foot.squaredGap);
        distances[at] = Dot(this->NormalAt(foot), points[at] - foot.point) < 0 ? -gap : gap;
      }
    },
    monitor);
  return distances;
}

}
