#include "Metrology/Core/Determination/SharpEdges.h"

#include "Common/Core/Math/LeastSquares.h"
#include "Common/Core/Parallel.h"
#include "Metrology/Core/Determination/FoldMending.h"
#include "Metrology/Core/DisjointSets.h"

#include <map>

namespace tomotract::metrology
{
namespace
{

using Placed = SharpEdges::Placed;

/// An edge or a corner that is farther from the vertices around it comes from faces that do not
/// really meet there.
constexpr float MaxLeap = 4.5F;
/// Where four faces meet, each three give a corner of their own, about this far apart.
constexpr float ShortestSide = 0.08F;
constexpr int LeastRun = 8;
constexpr int EveningRounds = 8;

/// The point nearest `start` that lies on all the faces.
Point Intersection(std::span<const Face* const> faces, Point start)
{
  for (int round = 0; round < 3; ++round)
  {
    LeastSquares<3> system;
    for (const Face* face : faces)
    {
      const auto [distance, normal] = face->TrueFoot(start);
      system.Add({ normal[0], normal[1], normal[2] }, -distance);
    }
    for (std::size_t axis = 0; axis < 3; ++axis)
    {
      system.Prefer(axis, 0, 1e-3);
    }
    const auto [x, y, z] = system.Solve();
    start += Point{ static_cast<float>(x), static_cast<float>(y), static_cast<float>(z) };
  }
  return start;
}

/// Neighbors may belong to two junctions, which number their faces differently. This is the face of
/// `own`'s junction that `other` lies on.
const Face* SameFace(const Placed& own, const Placed& other)
{
  const auto misfit = [&](const Face& face)
  {
    const auto [distance, normal] = face.TrueFoot(other.target);
    return Length(normal - other.normal) + std::abs(distance) / 4;
  };
  const Face& best = *std::ranges::min_element(own.junction->Faces(), {}, misfit);
  return misfit(best) < 0.3F ? &best : &other.junction->Faces()[other.face];
}

const Face* FaceOf(const Placed& vertex)
{
  return &vertex.junction->Faces()[vertex.face];
}

/// For each junction, whether it is one of a run that all pass a test. On a rough surface, single
/// ones pass by chance.
std::vector<bool> FindRuns(const BlurredSurface& surface, const Crests& crests,
  const std::vector<Junction>& junctions, bool (Junction::*test)() const)
{
  DisjointSets runs(junctions.size());
  const auto passes = [&](VertexId vertex)
  {
    return crests.zones[vertex] <= Crests::Zone::Rounded &&
      (junctions[crests.anchorOf[vertex]].*test)();
  };
  for (VertexId vertex = 0; vertex < crests.zones.size(); ++vertex)
  {
    for (const VertexId neighbor :
      passes(vertex) ? surface.adjacency[vertex] : std::span<const VertexId>())
    {
      if (passes(neighbor))
      {
        runs.Join(crests.anchorOf[neighbor], crests.anchorOf[vertex]);
      }
    }
  }
  std::vector<int> counts(junctions.size());
  for (std::uint32_t junction = 0; junction < junctions.size(); ++junction)
  {
    ++counts[runs.RootOf(junction)];
  }
  std::vector<bool> isLong(junctions.size());
  for (std::uint32_t junction = 0; junction < junctions.size(); ++junction)
  {
    isLong[junction] = counts[runs.RootOf(junction)] >= LeastRun;
  }
  return isLong;
}

class Cutter
{
public:
  Cutter(Mesh& target, std::span<const Placed> placedVertices)
    : mesh(target)
    , placed(placedVertices)
    , firstNew(static_cast<VertexId>(target.points.size()))
  {
  }

  void Cut()
  {
    std::vector<bool> isPlaced(this->mesh.points.size());
    for (const Placed& vertex : this->placed)
    {
      // One that would have folded a triangle has stayed behind.
      isPlaced[vertex.vertex] =
        vertex.isAtSharpEdge && Length(this->mesh.points[vertex.vertex] - vertex.target) < 0.25F;
    }
    std::vector<Cuts> all;
    for (std::size_t index = 0; index < this->mesh.triangles.size(); ++index)
    {
      const Triangle triangle = this->mesh.triangles[index];
      Cuts cuts{ index };
      for (int side = 0; side < 3; ++side)
      {
        const auto [first, second] = std::minmax(triangle[side], triangle[(side + 1) % 3]);
        cuts.onSides[side] =
          isPlaced[first] && isPlaced[second] ? this->CutSide(first, second) : None;
      }
      if (std::ranges::count(cuts.onSides, None) < 3)
      {
        this->Link(triangle, all.emplace_back(cuts));
      }
    }
    this->EvenOut();
    for (const Cuts& cuts : all)
    {
      this->Split(cuts);
    }
  }

  /// 2 for a corner, 1 for a vertex on an edge, and otherwise 0.
  int RankOf(VertexId vertex) const
  {
    return vertex < this->firstNew ? 0 : this->added[vertex - this->firstNew].faces[0] ? 1 : 2;
  }

private:
  static constexpr VertexId None = ~VertexId{ 0 };

  struct Cuts
  {
    std::size_t triangle = 0;
    /// Side i runs from corner i to the next.
    Triangle onSides{};
    VertexId inner = None;
  };
  /// A new vertex. One on an edge has its two faces, and its neighbors along the edge.
  struct Added
  {
    std::array<const Face*, 2> faces{};
    std::vector<VertexId> chain;
  };

  const Placed& Find(VertexId vertex) const
  {
    return *std::ranges::lower_bound(this->placed, vertex, {}, &Placed::vertex);
  }

  VertexId Add(Point point, std::array<const Face*, 2> faces = {})
  {
    this->added.push_back({ faces, {} });
    this->mesh.points.push_back(point);
    return static_cast<VertexId>(this->mesh.points.size() - 1);
  }

  VertexId CutSide(VertexId first, VertexId second)
  {
    const Placed& a = this->Find(first);
    const Placed& b = this->Find(second);
    if (Dot(a.normal, b.normal) >= MaxMeetingCosine)
    {
      return None;
    }
    const auto [found, isNew] = this->onSides.try_emplace({ first, second }, None);
    if (!isNew)
    {
      return found->second;
    }
    const std::array faces{ FaceOf(a), SameFace(a, b) };
    const Point middle = (a.blurred + b.blurred) * 0.5F;
    if (Dot(faces[0]->TrueFoot(middle).normal, faces[1]->TrueFoot(middle).normal) <
      MaxMeetingCosine)
    {
      const Point point = Intersection(faces, middle);
      found->second = Length(point - middle) < MaxLeap ? this->Add(point, faces) : None;
    }
    return found->second;
  }

  void Link(const Triangle& triangle, Cuts& cuts)
  {
    std::vector<VertexId> ends;
    std::ranges::remove_copy(cuts.onSides, std::back_inserter(ends), None);
    if (ends.size() == 3)
    {
      const Placed& first = this->Find(triangle[0]);
      const std::array faces{ FaceOf(first), SameFace(first, this->Find(triangle[1])),
        SameFace(first, this->Find(triangle[2])) };
      const std::vector<Point>& points = this->mesh.points;
      const Point middle = (points[ends[0]] + points[ends[1]] + points[ends[2]]) * (1.0F / 3);
      const Point corner = Intersection(faces, middle);
      cuts.inner = this->Add(Length(corner - middle) < MaxLeap ? corner : middle);
      for (const VertexId end : ends)
      {
        this->added[end - this->firstNew].chain.push_back(cuts.inner);
      }
    }
    else if (ends.size() == 2)
    {
      this->added[ends[0] - this->firstNew].chain.push_back(ends[1]);
      this->added[ends[1] - this->firstNew].chain.push_back(ends[0]);
    }
  }

  /// Two sides may cross an edge at nearly one place, or in the wrong order.
  void EvenOut()
  {
    std::vector<Point>& points = this->mesh.points;
    for (int round = 0; round < EveningRounds; ++round)
    {
      for (std::size_t index = 0; index < this->added.size(); ++index)
      {
        if (const auto& [faces, chain] = this->added[index]; chain.size() == 2)
        {
          const Point middle = (points[chain[0]] + points[chain[1]]) * 0.5F;
          points[this->firstNew + index] =
            round + 1 < EveningRounds ? middle : Intersection(faces, middle);
        }
      }
    }
  }

  void Split(Cuts cuts)
  {
    Triangle corners = this->mesh.triangles[cuts.triangle];
    std::vector<Triangle> parts;
    const auto addQuad = [&](VertexId a, VertexId b, VertexId c, VertexId d)
    {
      // The diagonal whose smaller triangle is larger, and faces the right way.
      const std::vector<Point>& points = this->mesh.points;
      const Point normal = Cross(points[c] - points[a], points[d] - points[b]);
      const auto size = [&](Triangle triangle)
      { return Dot(AreaNormal(points, triangle), normal); };
      const bool isFirst = std::min(size({ a, b, c }), size({ a, c, d })) >=
        std::min(size({ a, b, d }), size({ b, c, d }));
      parts.push_back({ a, b, isFirst ? c : d });
      parts.push_back({ isFirst ? a : b, c, d });
    };
    Triangle& on = cuts.onSides;
    // Side 0 is to be cut, and side 2 only if all are.
    while (on[0] == None || (on[2] != None && on[1] == None))
    {
      std::rotate(on.begin(), on.begin() + 1, on.end());
      std::rotate(corners.begin(), corners.begin() + 1, corners.end());
    }
    if (cuts.inner != None)
    {
      for (int side = 0; side < 3; ++side)
      {
        parts.push_back({ corners[side], on[side], cuts.inner });
        parts.push_back({ corners[side], cuts.inner, on[(side + 2) % 3] });
      }
    }
    else if (on[1] != None)
    {
      parts.push_back({ on[0], corners[1], on[1] });
      addQuad(corners[0], on[0], on[1], corners[2]);
    }
    else
    {
      parts = { { corners[0], on[0], corners[2] }, { on[0], corners[1], corners[2] } };
    }
    this->mesh.triangles[cuts.triangle] = parts.front();
    this->mesh.triangles.insert(this->mesh.triangles.end(), parts.begin() + 1, parts.end());
  }

  Mesh& mesh;
  std::span<const Placed> placed;
  VertexId firstNew;
  std::map<std::pair<VertexId, VertexId>, VertexId> onSides;
  std::vector<Added> added;
};

}

SharpEdges::SharpEdges(
  const BlurredSurface& surface, const Crests& crests, float noise, const Monitor& monitor)
{
  this->junctions.resize(crests.anchors.size());
  ForEachJob(
    this->junctions.size(),
    [&](std::size_t index)
    { this->junctions[index] = Junction(surface, crests, crests.anchors[index], noise); },
    monitor);

  const std::vector<bool> hasEdge = FindRuns(surface, crests, this->junctions, &Junction::HasEdge);
  const std::vector<bool> isSharp =
    FindRuns(surface, crests, this->junctions, &Junction::HasSharpEdge);
  for (VertexId vertex = 0; vertex < crests.zones.size(); ++vertex)
  {
    if (crests.zones[vertex] != Crests::Zone::Away && hasEdge[crests.anchorOf[vertex]])
    {
      this->placed.emplace_back().vertex = vertex;
    }
  }
  ForEach(this->placed.size(),
    [&](std::size_t index)
    {
      Placed& own = this->placed[index];
      own.junction = &this->junctions[crests.anchorOf[own.vertex]];
      own.isAtSharpEdge = isSharp[crests.anchorOf[own.vertex]];
      own.face = own.junction->FaceOf(
        surface, own.vertex, own.isAtSharpEdge ? crests.zones[own.vertex] : Crests::Zone::Beside);
      if (own.face >= 0)
      {
        own.blurred = surface.mesh.points[own.vertex];
        const auto [distance, normal] = FaceOf(own)->TrueFoot(own.blurred);
        own.target = own.blurred - normal * distance;
        own.normal = normal;
      }
    });
  std::erase_if(this->placed, [](const Placed& own) { return own.face < 0; });
}

void SharpEdges::Aim(std::vector<Point>& targets) const
{
  for (const Placed& own : this->placed)
  {
    targets[own.vertex] = own.target;
  }
}

void SharpEdges::Insert(Mesh& mesh) const
{
  Cutter cutter(mesh, this->placed);
  cutter.Cut();
  MendFolds(mesh, ShortestSide, [&](VertexId vertex) { return cutter.RankOf(vertex); });
}

}
