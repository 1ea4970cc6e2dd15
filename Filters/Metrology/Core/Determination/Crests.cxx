#include "Metrology/Core/Determination/Crests.h"

#include "Common/Core/Parallel.h"

#include <queue>

namespace tomotract::metrology
{
namespace
{

/// That of a blurred edge of about 10 degrees.
constexpr float LeastCurvature = 0.045F;
constexpr float CurvaturePerNoise = 1.2F;
/// This far to both sides of a crest, at most this share of its curvature is left.
constexpr float FlankDistance = 3.2F;
constexpr float FlankShare = 0.45F;
/// On one side it may take this long, to pass the other edge of a thin wall.
constexpr float PastWallDistance = 6.5F;
constexpr float WallCurvature = 0.3F;
/// From the crest's vertices, which are about 1 from its middle.
constexpr float RoundedWidth = 1.8F;
constexpr float BesideWidth = 3.8F;
constexpr float AnchorSpacing = 3;
constexpr float Far = 1e30F;

/// Walks straight on over the surface, and gives the curvature along the way at its end.
float CurvatureAhead(const BlurredSurface& surface, VertexId vertex, Point heading, float distance)
{
  const std::vector<Point>& points = surface.mesh.points;
  Point astray{};
  for (float walked = 0; walked < distance;)
  {
    VertexId best = vertex;
    float leastMiss = Far;
    for (const VertexId neighbor : surface.adjacency[vertex])
    {
      const Point step = points[neighbor] - points[vertex];
      const float ahead = Dot(step, heading);
      const float miss = Length(astray + step - heading * ahead) - ahead / 2;
      if (ahead > 0.05F && miss < leastMiss && surface.isFixed[neighbor] == 0)
      {
        best = neighbor;
        leastMiss = miss;
      }
    }
    const Point step = points[best] - points[vertex];
    const float ahead = Dot(step, heading);
    if (best == vertex || walked + ahead / 2 > distance)
    {
      break;
    }
    walked += ahead;
    vertex = best;
    const Point normal = surface.normals[vertex];
    astray += step - heading * ahead;
    astray = astray - normal * Dot(astray, normal);
    heading = Unit(heading - normal * Dot(heading, normal));
  }
  return surface.curvatures[vertex].Along(heading);
}

/// Lowers `distances` to those along the mesh from `sources`, up to `limit`. It calls `reach` with
/// each vertex that gets nearer, and the one that it is reached from.
template <typename Reach>
void Flood(const BlurredSurface& surface, std::span<const VertexId> sources, float limit,
  std::vector<float>& distances, Reach&& reach)
{
  using Entry = std::pair<float, VertexId>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> front;
  for (const VertexId source : sources)
  {
    distances[source] = 0;
    front.emplace(0, source);
  }
  while (!front.empty())
  {
    const auto [distance, vertex] = front.top();
    front.pop();
    for (const VertexId neighbor :
      distance == distances[vertex] ? surface.adjacency[vertex] : std::span<const VertexId>())
    {
      const float further =
        distance + Length(surface.mesh.points[neighbor] - surface.mesh.points[vertex]);
      if (further < distances[neighbor] && further <= limit && surface.isFixed[neighbor] == 0)
      {
        distances[neighbor] = further;
        reach(neighbor, vertex);
        front.emplace(further, neighbor);
      }
    }
  }
}

}

Crests::Crests(const BlurredSurface& surface, float noise)
  : zones(surface.mesh.points.size(), Zone::Away)
  , anchorOf(surface.mesh.points.size())
{
  const float least = LeastCurvature + CurvaturePerNoise * noise;
  ForEach(this->zones.size(),
    [&](VertexId vertex)
    {
      const Curvature& here = surface.curvatures[vertex];
      const auto fades = [&](Point heading, float distance)
      { return CurvatureAhead(surface, vertex, heading, distance) / here.major < FlankShare; };
      const auto isCrest = [&](Point heading)
      {
        return fades(heading, FlankDistance) &&
          (fades(-heading, FlankDistance) ||
            (std::abs(here.major) > WallCurvature && fades(-heading, PastWallDistance)));
      };
      if (std::abs(here.major) > least && surface.isFixed[vertex] == 0 &&
        surface.BorderDistance(vertex) > 1 && (isCrest(here.direction) || isCrest(-here.direction)))
      {
        this->zones[vertex] = Zone::On;
      }
    });

  std::vector<VertexId> onCrests;
  std::vector<float> distances(this->zones.size(), Far);
  const auto ignore = [](VertexId, VertexId) {};
  for (VertexId vertex = 0; vertex < this->zones.size(); ++vertex)
  {
    if (this->zones[vertex] == Zone::On)
    {
      onCrests.push_back(vertex);
      if (distances[vertex] == Far)
      {
        this->anchorOf[vertex] = static_cast<std::uint32_t>(this->anchors.size());
        this->anchors.push_back(vertex);
        Flood(surface, { &vertex, 1 }, AnchorSpacing, distances, ignore);
      }
    }
  }
  std::ranges::fill(distances, Far);
  Flood(surface, this->anchors, AnchorSpacing + BesideWidth + 0.1F, distances,
    [&](VertexId vertex, VertexId from) { this->anchorOf[vertex] = this->anchorOf[from]; });
  std::ranges::fill(distances, Far);
  Flood(surface, onCrests, BesideWidth, distances,
    [&](VertexId vertex, VertexId)
    { this->zones[vertex] = distances[vertex] <= RoundedWidth ? Zone::Rounded : Zone::Beside; });
}

}
