#include "Metrology/Core/Inspection/Bodies.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/NumberText.h"
#include "Common/Core/Mesh/TriangleTree.h"
#include "Metrology/Core/DisjointSets.h"

#include <map>

namespace tomotract::inspection
{
namespace
{

using Polygon = std::vector<Vector>;

/// Within which two bodies touch. Files often have single precision.
constexpr double Contact = 1e-6;

/// Triangles that hang together.
struct Body
{
  bool IsClosed() const { return Length(this->gap) < 1e-7 * this->area; }

  PreciseBox bounds;
  double area = 0;
  double volume = 0;
  Vector gap{};
};

/// By the numbers that `bodyOf` gives the triangles.
template <typename BodyOf>
std::map<Index, Body> BodiesOf(const Surface& surface, BodyOf&& bodyOf)
{
  std::map<Index, Body> bodies;
  for (Index triangle = 0; triangle < surface.Count(); ++triangle)
  {
    Body& body = bodies[bodyOf(triangle)];
    const Vector normal = surface.AreaNormal(triangle);
    body.bounds.Add(BoundsOf(surface.CornersOf(triangle)));
    body.area += Length(normal);
    body.volume += Dot(normal, surface.CenterOf(triangle)) / 3;
    body.gap += normal;
  }
  return bodies;
}

std::vector<bool> VoidTriangles(const Surface& surface)
{
  metrology::DisjointSets sets(surface.points.size());
  for (const auto& [a, b, c] : surface.triangles)
  {
    sets.Join(a, b);
    sets.Join(a, c);
  }
  const auto bodyOf = [&](Index triangle) { return sets.RootOf(surface.triangles[triangle][0]); };
  const std::map<Index, Body> bodies = BodiesOf(surface, bodyOf);
  std::vector<bool> isVoid(surface.Count());
  if (bodies.size() > 1)
  {
    // All may be wound the other way.
    const Body widest = std::ranges::max_element(bodies, {},
      [](const auto& one) {
        return one.second.bounds.Diagonal();
      })->second;
    const double sign = widest.IsClosed() && widest.volume < 0 ? -1 : 1;
    for (Index triangle = 0; triangle < surface.Count(); ++triangle)
    {
      const Body& body = bodies.at(bodyOf(triangle));
      isVoid[triangle] = body.IsClosed() && sign * body.volume < 0;
    }
  }
  return isVoid;
}

/// The part of a convex polygon that lies at most `beyond` in front of a plane.
Polygon Behind(const Polygon& polygon, const Vector& origin, const Vector& normal, double beyond)
{
  Polygon kept;
  for (std::size_t at = 0; at < polygon.size(); ++at)
  {
    const Vector& next = polygon[(at + 1) % polygon.size()];
    const double from = Dot(polygon[at] - origin, normal) - beyond;
    const double to = Dot(next - origin, normal) - beyond;
    kept.insert(kept.end(), from <= 0 ? 1 : 0, polygon[at]);
    kept.insert(kept.end(), from * to < 0 ? 1 : 0, Mix(polygon[at], next, from / (from - to)));
  }
  return kept;
}

bool Meets(Polygon polygon, const Matrix3& corners)
{
  const Vector normal = Unit(Cross(corners[1] - corners[0], corners[2] - corners[0]));
  polygon = Behind(Behind(polygon, corners[0], normal, Contact), corners[0], -normal, Contact);
  for (int edge = 0; edge < 3; ++edge)
  {
    polygon = Behind(polygon, corners[edge],
      Unit(Cross(corners[(edge + 1) % 3] - corners[edge], normal)), Contact);
  }
  return !polygon.empty() && Squared(normal) > 0;
}

/// For each triangle that meets some of other shells, those.
std::map<Index, std::vector<Index>> CrossingsOf(
  const Surface& surface, std::span<const Index> shellOf, Index largest)
{
  const TriangleTree tree(
    surface.Count(), [&](Index triangle) { return surface.CornersOf(triangle); });
  std::map<Index, std::vector<Index>> crossings;
  for (Index triangle = 0; triangle < surface.Count(); ++triangle)
  {
    const Matrix3 corners = surface.CornersOf(triangle);
    PreciseBox bounds = BoundsOf(corners);
    bounds = { bounds.low - Vector{ Contact, Contact, Contact },
      bounds.high + Vector{ Contact, Contact, Contact } };
    const double squaredReach = Squared(bounds.high - bounds.low) / 4;
    const auto visit = [&](Index other)
    {
      const bool isOurs = shellOf[other] == largest || shellOf[other] > shellOf[triangle];
      if (isOurs && bounds.Meets(BoundsOf(surface.CornersOf(other))) &&
        Meets({ corners.begin(), corners.end() }, surface.CornersOf(other)))
      {
        crossings[triangle].push_back(other);
        crossings[other].push_back(triangle);
      }
      return squaredReach;
    };
    if (shellOf[triangle] != largest)
    {
      tree.Search(bounds.Middle(), squaredReach, std::cref(visit));
    }
  }
  return crossings;
}

/// Into pieces that none of the others crosses.
std::vector<Polygon> PiecesOf(const Surface& surface, Index triangle, std::span<const Index> others)
{
  const Matrix3 corners = surface.CornersOf(triangle);
  std::vector<Polygon> pieces{ { corners.begin(), corners.end() } };
  for (const Index other : others)
  {
    const Vector origin = surface.CenterOf(other);
    const Vector normal = Unit(surface.AreaNormal(other));
    for (std::size_t at = pieces.size(); at-- > 0;)
    {
      Range heights;
      std::ranges::for_each(
        pieces[at], [&](const Vector& point) { heights.Add(Dot(point - origin, normal)); });
      if (heights.low < -Contact && heights.high > Contact &&
        Meets(pieces[at], surface.CornersOf(other)))
      {
        pieces.push_back(Behind(pieces[at], origin, -normal, 0));
        pieces[at] = Behind(pieces[at], origin, normal, 0);
      }
    }
  }
  return pieces;
}

/// How many bodies hold each place.
std::vector<int> WindingsAt(const Surface& surface, std::span<const Vector> places)
{
  std::vector<std::pair<double, std::size_t>> heights;
  heights.reserve(places.size());
  for (std::size_t at = 0; at < places.size(); ++at)
  {
    heights.emplace_back(places[at][1], at);
  }
  std::ranges::sort(heights);
  std::vector<int> windings(places.size());
  for (Index triangle = 0; triangle < surface.Count(); ++triangle)
  {
    const Matrix3 corners = surface.CornersOf(triangle);
    const PreciseBox bounds = BoundsOf(corners);
    for (auto at =
           std::ranges::lower_bound(heights, std::pair<double, std::size_t>{ bounds.low[1], 0 });
         at != heights.end() && at->first <= bounds.high[1]; ++at)
    {
      windings[at->second] += !IsHit(corners, places[at->second]) ? 0
        : surface.AreaNormal(triangle)[0] > 0                     ? 1
                                                                  : -1;
    }
  }
  return windings;
}

/// For each triangle, the first that it is joined to by those that `mayJoin`.
template <typename MayJoin>
std::vector<Index> GroupsOf(const Neighbors& neighbors, MayJoin&& mayJoin)
{
  metrology::DisjointSets sets(neighbors.size());
  std::vector<Index> groups(neighbors.size());
  for (Index triangle = 0; triangle < neighbors.size(); ++triangle)
  {
    for (const Index other : neighbors[triangle])
    {
      sets.Join(triangle, other != None && mayJoin(triangle) && mayJoin(other) ? other : triangle);
    }
  }
  for (Index triangle = 0; triangle < neighbors.size(); ++triangle)
  {
    groups[triangle] = sets.RootOf(triangle);
  }
  return groups;
}

}

std::vector<Index> UniteBodies(Surface& surface, const Neighbors& neighbors)
{
  const std::vector<Index> shellOf = GroupsOf(neighbors, [](Index) { return true; });
  std::map<Index, Body> shells =
    BodiesOf(surface, [&](Index triangle) { return shellOf[triangle]; });
  if (shells.size() < 2 || !BodiesOf(surface, [](Index) { return 0; })[0].IsClosed())
  {
    return {};
  }
  const auto crossings = CrossingsOf(surface, shellOf,
    std::ranges::max_element(shells, {}, [](const auto& one) { return one.second.area; })->first);
  if (crossings.empty())
  {
    return {};
  }
  // One that breaks through the body around it was taken for its void.
  std::vector<bool> isNoVoid(surface.Count());
  for (const auto& [triangle, others] : crossings)
  {
    const Body& own = shells[shellOf[triangle]];
    for (const Index other : others)
    {
      PreciseBox both = shells[shellOf[other]].bounds;
      both.Add(own.bounds);
      isNoVoid[shellOf[triangle]] = isNoVoid[shellOf[triangle]] ||
        (own.IsClosed() && own.volume < 0 && both == shells[shellOf[other]].bounds);
    }
  }
  for (Index triangle = 0; triangle < surface.Count(); ++triangle)
  {
    std::swap(surface.triangles[triangle][1],
      surface.triangles[triangle][isNoVoid[shellOf[triangle]] ? 2 : 1]);
  }

  // One place just outside tells for each piece, and for each group of the uncut triangles.
  const std::vector<Index> groupOf =
    GroupsOf(neighbors, [&](Index triangle) { return !crossings.contains(triangle); });
  std::vector<Vector> probes;
  std::vector<std::pair<Index, Polygon>> pieces;
  for (Index triangle = 0; triangle < surface.Count(); ++triangle)
  {
    const auto found = crossings.find(triangle);
    for (Polygon& piece : groupOf[triangle] == triangle
        ? PiecesOf(
            surface, triangle, found == crossings.end() ? std::span<const Index>() : found->second)
        : std::vector<Polygon>())
    {
      probes.push_back(MeanOf(piece) + Unit(surface.AreaNormal(triangle)) * (2 * Contact));
      pieces.emplace_back(triangle, std::move(piece));
    }
  }
  const std::vector<int> windings = WindingsAt(surface, probes);
  std::vector<bool> isOutside(surface.Count());
  std::vector<Triangle> kept;
  std::vector<Index> origins;
  for (std::size_t at = 0; at < pieces.size(); ++at)
  {
    const auto& [triangle, piece] = pieces[at];
    isOutside[triangle] = windings[at] <= 0 && !crossings.contains(triangle);
    const auto first = static_cast<Index>(surface.points.size());
    for (Index corner = 0; corner < piece.size() && windings[at] <= 0 && !isOutside[triangle];
         ++corner)
    {
      surface.points.push_back(piece[corner]);
      kept.insert(kept.end(), corner > 1 ? 1 : 0, { first, first + corner - 1, first + corner });
      origins.resize(kept.size(), triangle);
    }
  }
  for (Index triangle = 0; triangle < surface.Count(); ++triangle)
  {
    kept.insert(kept.end(), isOutside[groupOf[triangle]] ? 1 : 0, surface.triangles[triangle]);
    origins.resize(kept.size(), triangle);
  }
  surface.triangles = std::move(kept);
  return origins;
}

bool HasVoids(const Surface& surface)
{
  return std::ranges::count(VoidTriangles(surface), true) > 0;
}

Surface OutsideOf(const Surface& part, bool keepsVoids)
{
  const std::vector<bool> isVoid = VoidTriangles(part);
  Surface outside;
  outside.points = part.points;
  for (Index triangle = 0; triangle < part.Count(); ++triangle)
  {
    if ((keepsVoids || !isVoid[triangle]) && !part.IsOfCap(triangle))
    {
      outside.triangles.push_back(part.triangles[triangle]);
    }
  }
  return outside;
}

void RequireLikeSizes(const Surface& part, const Surface& model)
{
  if (part.Count() == 0 || !BodiesOf(part, [](Index) { return 0; })[0].IsClosed())
  {
    return;
  }
  const auto variancesOf = [](const Surface& surface)
  {
    std::vector<Vector> points;
    std::ranges::transform(SamplesOf(surface, 3000), std::back_inserter(points), &Sample::point);
    return Spread(points, MeanOf(points)).variances;
  };
  const Vector ofPart = variancesOf(part);
  const Vector ofModel = variancesOf(model);
  const double ratio = std::sqrt(Dot(ofPart, { 1, 1, 1 }) / Dot(ofModel, { 1, 1, 1 }));
  const double factor = std::max(ratio, 1 / ratio);
  const std::pair<double, const char*> units[] = { { 10, "centimeters and millimeters" },
    { 25.4, "inches and millimeters" }, { 1000 / 25.4, "meters and inches" },
    { 1000, "meters and millimeters, or millimeters and micrometers" },
    { 25400, "inches and micrometers" }, { 1e6, "meters and micrometers" } };
  for (const auto& [known, names] : units)
  {
    if (std::abs(factor / known - 1) < 0.15 &&
      std::abs(std::sqrt(ofPart[0] / ofModel[0]) / ratio - 1) < 0.15)
    {
      throw Error(std::string("The input is about ") + NumberText(std::round(10 * known) / 10) +
        " times " + (ratio > 1 ? "larger" : "smaller") + " than its model, as between the units " +
        names + ". Check the scan's voxel size, or scale one with Transform.");
    }
  }
}

}
