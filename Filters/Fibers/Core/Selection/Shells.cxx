#include "Fibers/Core/Selection/Shells.h"

#include <algorithm>
#include <map>

namespace tomotract
{
namespace
{

/// One side of one triangle.
struct HalfEdge
{
  std::pair<std::uint32_t, std::uint32_t> ends;
  std::uint32_t triangle;
  std::uint8_t corner;
  bool rises;

  auto operator<=>(const HalfEdge&) const = default;
};

/// The triangles that meet at one edge, in their order.
using EdgeFan = std::span<const HalfEdge>;

/// Disjoint sets of triangles, each of which knows whether it is wound against its set's first.
class Patches
{
public:
  struct Place
  {
    std::uint32_t root;
    bool isTurned;
  };

  explicit Patches(std::size_t count)
  {
    for (std::uint32_t triangle = 0; triangle < count; ++triangle)
    {
      this->places.push_back({ triangle, false });
    }
  }

  Place Find(std::uint32_t triangle)
  {
    bool isTurned = false;
    while (this->places[triangle].root != triangle)
    {
      Place& place = this->places[triangle];
      const Place above = this->places[place.root];
      place = { above.root, place.isTurned != above.isTurned };
      isTurned = isTurned != place.isTurned;
      triangle = place.root;
    }
    return { triangle, isTurned };
  }

  /// Neighbors that are wound alike run along their edge in opposite directions.
  void Join(const HalfEdge& one, const HalfEdge& other)
  {
    const Place a = this->Find(one.triangle);
    const Place b = this->Find(other.triangle);
    if (a.root != b.root)
    {
      this->places[std::max(a.root, b.root)] = { std::min(a.root, b.root),
        (a.isTurned != b.isTurned) != (one.rises == other.rises) };
    }
  }

private:
  std::vector<Place> places;
};

std::vector<HalfEdge> SortedHalfEdges(const ClosedMesh& mesh)
{
  std::vector<HalfEdge> edges;
  edges.reserve(3 * mesh.triangles.size());
  for (std::uint32_t triangle = 0; triangle < mesh.triangles.size(); ++triangle)
  {
    for (std::uint8_t corner = 0; corner < 3; ++corner)
    {
      const std::uint32_t from = mesh.triangles[triangle][corner];
      const std::uint32_t to = mesh.triangles[triangle][(corner + 1) % 3];
      edges.push_back({ std::minmax(from, to), triangle, corner, from < to });
    }
  }
  std::ranges::sort(edges);
  return edges;
}

template <typename Visit>
void ForEdgeFans(const std::vector<HalfEdge>& edges, Visit&& visit)
{
  for (auto first = edges.begin(); first != edges.end();)
  {
    const auto end = std::find_if(
      first, edges.end(), [first](const HalfEdge& edge) { return edge.ends != first->ends; });
    visit(EdgeFan(first, end));
    first = end;
  }
}

/// One triangle of each patch that is still open at the edge, in their order.
std::vector<HalfEdge> OpenSides(EdgeFan fan, Patches& patches)
{
  std::map<std::uint32_t, HalfEdge> open;
  for (const HalfEdge& edge : fan)
  {
    if (const auto [place, isNew] = open.emplace(patches.Find(edge.triangle).root, edge); !isNew)
    {
      open.erase(place);
    }
  }
  std::vector<HalfEdge> sides;
  sides.reserve(open.size());
  for (const auto& [root, edge] : open)
  {
    sides.push_back(edge);
  }
  return sides;
}

/// Whether two of the sides are the same triangle, which no single body has.
bool HasTwins(const std::vector<HalfEdge>& sides, std::span<const Triangle> given)
{
  std::vector<std::uint32_t> tips;
  tips.reserve(sides.size());
  for (const HalfEdge& edge : sides)
  {
    tips.push_back(given[edge.triangle][(edge.corner + 2) % 3]);
  }
  std::ranges::sort(tips);
  return std::ranges::adjacent_find(tips) != tips.end();
}

/// Where parts touch, shape does not tell which triangles belong together. If they share their
/// points they are one body, as in the surface of some voxels. Else each part comes in one run.
void JoinTouching(
  const std::vector<HalfEdge>& sides, std::span<const Triangle> given, Patches& patches)
{
  const auto givenEnds = [given](const HalfEdge& edge)
  {
    return std::minmax(
      { given[edge.triangle][edge.corner], given[edge.triangle][(edge.corner + 1) % 3] });
  };
  const bool isOneBody = !HasTwins(sides, given) &&
    std::ranges::all_of(
      sides, [&](const HalfEdge& edge) { return givenEnds(edge) == givenEnds(sides.front()); });
  for (std::size_t side = 1; side < sides.size(); side += isOneBody ? 1 : 2)
  {
    patches.Join(sides[side - 1], sides[side]);
  }
}

}

void FindShells(ClosedMesh& mesh, std::span<const Triangle> given)
{
  const std::vector<HalfEdge> edges = SortedHalfEdges(mesh);
  Patches patches(mesh.triangles.size());
  std::vector<EdgeFan> crowded;
  ForEdgeFans(edges,
    [&](EdgeFan fan) { fan.size() == 2 ? patches.Join(fan[0], fan[1]) : crowded.push_back(fan); });
  for (const EdgeFan fan : crowded)
  {
    JoinTouching(OpenSides(fan, patches), given, patches);
  }

  std::uint32_t count = 0;
  std::vector<bool> isTurned;
  for (std::uint32_t triangle = 0; triangle < mesh.triangles.size(); ++triangle)
  {
    const Patches::Place place = patches.Find(triangle);
    mesh.shells.push_back(place.root == triangle ? count++ : mesh.shells[place.root]);
    isTurned.push_back(place.isTurned);
    if (place.isTurned)
    {
      std::swap(mesh.triangles[triangle][0], mesh.triangles[triangle][1]);
    }
  }

  mesh.isWound.assign(count, true);
  std::vector<std::pair<std::uint32_t, bool>> uses;
  ForEdgeFans(edges,
    [&](EdgeFan fan)
    {
      uses.clear();
      for (const HalfEdge& edge : fan)
      {
        uses.emplace_back(mesh.shells[edge.triangle], edge.rises != isTurned[edge.triangle]);
      }
      // In a shell that is wound one way, each edge is run along once in each direction.
      std::ranges::sort(uses);
      for (std::size_t use = 1; use < uses.size(); ++use)
      {
        if (uses[use] == uses[use - 1])
        {
          mesh.isWound[uses[use].first] = false;
        }
      }
    });
}

}
