#include "Metrology/Core/Inspection/Topology.h"

#include "Common/Core/Parallel.h"

#include <bit>
#include <numeric>

namespace tomotract::inspection
{
namespace
{

void Weld(Surface& surface)
{
  std::vector<Index> table(std::bit_ceil(2 * surface.points.size() + 1), None);
  std::vector<Index> firsts(surface.points.size());
  for (Index point = 0; point < firsts.size(); ++point)
  {
    std::uint64_t hash = 0;
    for (const double coordinate : surface.points[point])
    {
      // Adding 0 makes one number of the two zeros.
      hash ^= std::bit_cast<std::uint64_t>(coordinate + 0.0);
      hash = (hash ^ (hash >> 32)) * 0x9E3779B97F4A7C15;
      hash ^= hash >> 32;
    }
    Index* slot = &table[hash & (table.size() - 1)];
    while (*slot != None && surface.points[*slot] != surface.points[point])
    {
      slot = &table[++hash & (table.size() - 1)];
    }
    firsts[point] = *slot = std::min(*slot, point);
  }
  for (Triangle& corners : surface.triangles)
  {
    corners = { firsts[corners[0]], firsts[corners[1]], firsts[corners[2]] };
  }
}

bool IsCollapsed(const Triangle& corners)
{
  return corners[0] == corners[1] || corners[1] == corners[2] || corners[2] == corners[0];
}

/// Also marks the triangles that have an edge on the border of a sheet.
Neighbors FindNeighbors(const Surface& surface, std::vector<std::uint8_t>& isOnBorder)
{
  std::vector<std::size_t> firsts(surface.points.size() + 1);
  const auto forCorners = [&](auto&& work)
  {
    for (Index triangle = 0; triangle < surface.Count(); ++triangle)
    {
      for (int corner = 0; corner < 3 && !IsCollapsed(surface.triangles[triangle]); ++corner)
      {
        work(triangle, surface.triangles[triangle][corner]);
      }
    }
  };
  forCorners([&](Index, Index point) { ++firsts[point]; });
  std::partial_sum(firsts.begin(), firsts.end(), firsts.begin());
  std::vector<Index> fans(firsts.back());
  forCorners([&](Index triangle, Index point) { fans[--firsts[point]] = triangle; });

  Neighbors neighbors(surface.Count(), { None, None, None });
  ForEach(surface.Count(),
    [&](Index triangle)
    {
      const Triangle& corners = surface.triangles[triangle];
      for (int edge = 0; edge < 3 && !IsCollapsed(corners); ++edge)
      {
        Index from = corners[edge];
        Index to = corners[(edge + 1) % 3];
        if (firsts[from + 1] - firsts[from] > firsts[to + 1] - firsts[to])
        {
          std::swap(from, to);
        }
        int count = 0;
        for (std::size_t place = firsts[from]; place < firsts[from + 1]; ++place)
        {
          const Triangle& other = surface.triangles[fans[place]];
          if (fans[place] != triangle && (other[0] == to || other[1] == to || other[2] == to))
          {
            neighbors[triangle][edge] = ++count == 1 ? fans[place] : None;
          }
        }
        isOnBorder[triangle] |= count % 2 == 0 ? 1 : 0;
      }
    });
  return neighbors;
}

void Turn(Surface& surface, Neighbors& neighbors, Index triangle)
{
  std::swap(surface.triangles[triangle][1], surface.triangles[triangle][2]);
  std::swap(neighbors[triangle][0], neighbors[triangle][2]);
}

bool HasEdge(const Triangle& corners, Index from, Index to)
{
  return (corners[0] == from && corners[1] == to) || (corners[1] == from && corners[2] == to) ||
    (corners[2] == from && corners[0] == to);
}

/// Triangles that hang together by their edges.
struct Shell
{
  bool Encloses(const Shell& other) const
  {
    const auto along = [&](int axis)
    {
      return this->bounds.low[axis] < other.bounds.low[axis] &&
        this->bounds.high[axis] > other.bounds.high[axis];
    };
    return along(0) && along(1) && along(2);
  }

  PreciseBox bounds;
  Vector probe{};
  bool isClosed = true;
  bool isBackward = false;
};

/// Winds the shell of `seed` as that triangle is, and gives its triangles the number `id`.
Shell Unify(Surface& surface, Neighbors& neighbors, std::span<const std::uint8_t> isOnBorder,
  Index seed, Index id, std::vector<Index>& shellOf)
{
  Shell shell;
  shell.probe = surface.CenterOf(seed);
  double area = 0;
  double turnedArea = 0;
  double volume = 0;
  Vector gap{};
  shellOf[seed] = id;
  for (std::vector<Index> stack{ seed }; !stack.empty();)
  {
    const Index triangle = stack.back();
    stack.pop_back();
    const Triangle& corners = surface.triangles[triangle];
    const Vector normal = surface.AreaNormal(triangle);
    area += Length(normal);
    gap += normal;
    volume += Dot(normal, surface.points[corners[0]] - shell.probe);
    shell.isClosed = shell.isClosed && isOnBorder[triangle] == 0;
    for (int edge = 0; edge < 3; ++edge)
    {
      shell.bounds.Add(surface.points[corners[edge]]);
      const Index next = neighbors[triangle][edge];
      if (next == None || shellOf[next] != None)
      {
        continue;
      }
      if (HasEdge(surface.triangles[next], corners[edge], corners[(edge + 1) % 3]))
      {
        Turn(surface, neighbors, next);
        turnedArea += surface.AreaOf(next);
      }
      shellOf[next] = id;
      stack.push_back(next);
    }
  }
  // Where more than two triangles share edges, a sheet can end without a border.
  shell.isClosed = shell.isClosed && Length(gap) < 1e-9 * area;
  shell.isBackward = shell.isClosed ? volume < 0 : 2 * turnedArea > area;
  return shell;
}

/// One pass over the triangles casts a ray from every closed shell.
void ReverseVoids(const Surface& surface, std::span<const Index> shellOf, std::span<Shell> shells)
{
  std::vector<Shell*> closed;
  for (Shell& shell : shells)
  {
    if (shell.isClosed)
    {
      closed.push_back(&shell);
    }
  }
  const auto height = [](const Shell* shell) { return shell->probe[1]; };
  std::ranges::sort(closed, {}, height);
  for (Index triangle = 0; triangle < surface.Count() && closed.size() > 1; ++triangle)
  {
    const Shell& outer = shells[shellOf[triangle]];
    const Matrix3 corners = surface.CornersOf(triangle);
    const PreciseBox bounds = BoundsOf(corners);
    for (auto inner = std::ranges::lower_bound(closed, bounds.low[1], {}, height);
         outer.isClosed && inner != closed.end() && height(*inner) <= bounds.high[1]; ++inner)
    {
      (*inner)->isBackward ^= outer.Encloses(**inner) && IsHit(corners, (*inner)->probe);
    }
  }
}

}

bool IsHit(const Matrix3& corners, const Vector& start)
{
  bool isInside = false;
  for (int edge = 0; edge < 3; ++edge)
  {
    const auto& [low, high] = std::minmax(corners[edge], corners[(edge + 1) % 3],
      [](const Vector& a, const Vector& b) { return a[1] < b[1]; });
    isInside ^= low[1] <= start[1] && start[1] < high[1] && Cross(high - low, start - low)[0] > 0;
  }
  const Vector normal = Cross(corners[1] - corners[0], corners[2] - corners[0]);
  return isInside && Dot(normal, corners[0] - start) * normal[0] > 0;
}

Neighbors ConnectAndOrient(Surface& surface)
{
  Weld(surface);
  std::vector<std::uint8_t> isOnBorder(surface.Count());
  Neighbors neighbors = FindNeighbors(surface, isOnBorder);
  std::vector<Index> shellOf(surface.Count(), None);
  std::vector<Shell> shells;
  for (Index seed = 0; seed < surface.Count(); ++seed)
  {
    if (shellOf[seed] == None)
    {
      const auto id = static_cast<Index>(shells.size());
      shells.push_back(Unify(surface, neighbors, isOnBorder, seed, id, shellOf));
    }
  }
  ReverseVoids(surface, shellOf, shells);
  for (Index triangle = 0; triangle < surface.Count(); ++triangle)
  {
    if (shells[shellOf[triangle]].isBackward)
    {
      Turn(surface, neighbors, triangle);
    }
  }
  return neighbors;
}

}
