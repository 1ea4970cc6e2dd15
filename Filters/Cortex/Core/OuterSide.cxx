#include "Cortex/Core/OuterSide.h"

#include "Common/Core/Grid/VoxelGrid.h"

#include <algorithm>

namespace tomotract::cortex
{
namespace
{

/// In double precision, where slivers keep their direction and tiny triangles their area.
Vector Between(const Point& from, const Point& to)
{
  return As<double>(to) - As<double>(from);
}

/// Twice as long as the triangle's area.
Vector NormalOf(const Mesh& mesh, const Triangle& triangle)
{
  const Point& first = mesh.points[triangle[0]];
  return Cross(Between(first, mesh.points[triangle[1]]), Between(first, mesh.points[triangle[2]]));
}

void TurnOver(Triangle& triangle)
{
  std::swap(triangle[1], triangle[2]);
}

/// Keeps the first point at each place. The two sides of a seam often differ by a rounding error.
void WeldPoints(std::span<const Point> points, OuterSide& side)
{
  constexpr float Steps = 1 << 22;
  std::vector<std::pair<Point, std::uint32_t>> places(points.size());
  for (std::uint32_t point = 0; point < points.size(); ++point)
  {
    const auto [x, y, z] = Steps * points[point];
    places[point] = { { std::round(x), std::round(y), std::round(z) }, point };
  }
  std::ranges::sort(places);
  side.pointOf.resize(points.size());
  for (std::size_t index = 0, first = 0; index < places.size(); ++index)
  {
    first = places[index].first == places[first].first ? first : index;
    side.pointOf[places[index].second] = places[first].second;
  }
  for (std::uint32_t point = 0; point < points.size(); ++point)
  {
    if (side.pointOf[point] == point)
    {
      side.pointOf[point] = static_cast<std::uint32_t>(side.mesh.points.size());
      side.mesh.points.push_back(points[point]);
    }
    else
    {
      side.pointOf[point] = side.pointOf[side.pointOf[point]];
    }
  }
}

/// What lies across the edges of a triangle.
struct Neighbors
{
  std::array<std::size_t, 3> triangles{};
  /// Whether that one faces the other way.
  std::array<bool, 3> disagrees{};
  std::uint8_t count = 0;
  bool isAtRim = false;
};

std::vector<Neighbors> NeighborsOf(std::span<const Triangle> triangles)
{
  struct Edge
  {
    std::uint64_t ends;
    std::size_t triangle;
    bool rises;
  };
  std::vector<Edge> edges;
  edges.reserve(3 * triangles.size());
  for (std::size_t triangle = 0; triangle < triangles.size(); ++triangle)
  {
    for (int corner = 0; corner < 3; ++corner)
    {
      const std::uint64_t from = triangles[triangle][corner];
      const std::uint64_t to = triangles[triangle][(corner + 1) % 3];
      edges.push_back({ std::min(from, to) << 32 | std::max(from, to), triangle, from < to });
    }
  }
  std::ranges::stable_sort(edges, {}, &Edge::ends);

  std::vector<Neighbors> neighbors(triangles.size());
  for (auto first = edges.begin(), end = first; first != edges.end(); first = end)
  {
    end = std::find_if(first, edges.end(), [&](const Edge& e) { return e.ends != first->ends; });
    for (auto edge = first; edge != end; ++edge)
    {
      Neighbors& own = neighbors[edge->triangle];
      // Four triangles meet where a closed surface touches itself.
      own.isAtRim = own.isAtRim || (end - first) % 2 == 1;
      if (end - first == 2)
      {
        const Edge& other = first[edge == first ? 1 : 0];
        own.triangles[own.count] = other.triangle;
        own.disagrees[own.count++] = other.rises == edge->rises;
      }
    }
  }
  return neighbors;
}

void TurnClosedPartsOutward(Mesh& mesh)
{
  const std::vector<Neighbors> neighbors = NeighborsOf(mesh.triangles);
  // 1 where a triangle faces as the first of its part does, -1 where not, and 0 until it is
  // reached.
  std::vector<std::int8_t> senses(mesh.triangles.size());
  std::vector<std::size_t> part;
  for (std::size_t seed = 0; seed < senses.size(); ++seed)
  {
    if (senses[seed] != 0)
    {
      continue;
    }
    senses[seed] = 1;
    part.assign(1, seed);
    const Point& apex = mesh.points[mesh.triangles[seed][0]];
    double volume = 0;
    bool isClosed = true;
    for (std::size_t index = 0; index < part.size(); ++index)
    {
      const std::size_t triangle = part[index];
      const Triangle& corners = mesh.triangles[triangle];
      const Neighbors& around = neighbors[triangle];
      isClosed = isClosed && !around.isAtRim;
      volume +=
        senses[triangle] * Dot(Between(apex, mesh.points[corners[0]]), NormalOf(mesh, corners));
      for (int edge = 0; edge < around.count; ++edge)
      {
        if (const std::size_t next = around.triangles[edge]; senses[next] == 0)
        {
          senses[next] = around.disagrees[edge] == (senses[triangle] < 0) ? 1 : -1;
          part.push_back(next);
        }
      }
    }
    for (const std::size_t triangle : part)
    {
      if (isClosed && senses[triangle] * volume < 0)
      {
        TurnOver(mesh.triangles[triangle]);
      }
    }
  }
}

/// Weighted by angle, so that it does not matter how a face was cut into triangles.
std::vector<Point> NormalsByAngle(const Mesh& mesh)
{
  std::vector<Vector> sums(mesh.points.size());
  for (const Triangle& triangle : mesh.triangles)
  {
    const Vector normal = NormalOf(mesh, triangle);
    const double length = Length(normal);
    for (int corner = 0; corner < 3 && length > 0; ++corner)
    {
      const auto edge = [&](int step) {
        return Between(mesh.points[triangle[corner]], mesh.points[triangle[(corner + step) % 3]]);
      };
      const double angle = std::atan2(length, Dot(edge(1), edge(2)));
      sums[triangle[corner]] = sums[triangle[corner]] + normal * (angle / length);
    }
  }
  std::vector<Point> normals(sums.size());
  std::ranges::transform(
    sums, normals.begin(), [](const Vector& sum) { return Unit(As<float>(sum)); });
  return normals;
}

}

OuterSide OuterSideOf(const Mesh& mesh, std::span<const Point> givenNormals)
{
  OuterSide side;
  WeldPoints(mesh.points, side);
  for (const auto& [a, b, c] : mesh.triangles)
  {
    Triangle welded{ side.pointOf[a], side.pointOf[b], side.pointOf[c] };
    if (welded[0] == welded[1] || welded[1] == welded[2] || welded[2] == welded[0])
    {
      continue;
    }
    if (!givenNormals.empty())
    {
      const auto [x, y, z] = givenNormals[a] + givenNormals[b] + givenNormals[c];
      if (Dot({ x, y, z }, NormalOf(side.mesh, welded)) < 0)
      {
        TurnOver(welded);
      }
    }
    side.mesh.triangles.push_back(welded);
  }
  TurnClosedPartsOutward(side.mesh);
  side.normals = NormalsByAngle(side.mesh);
  return side;
}

}
