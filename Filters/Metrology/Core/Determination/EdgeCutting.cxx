#include "Metrology/Core/Determination/EdgeCutting.h"

#include "Common/Core/Math/LeastSquares.h"
#include "Metrology/Core/Determination/FoldMending.h"

#include <map>
#include <numbers>

namespace tomotract::metrology
{
namespace
{

/// An edge or a corner that is farther from the vertices around it comes from faces that do not
/// really meet there.
constexpr float MaxLeap = 4.5F;
/// Where four faces meet, each three give a corner of their own, about this far apart.
constexpr float ShortestSide = 0.08F;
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
const Face* SameFace(const PlacedVertex& own, const PlacedVertex& other)
{
  const auto misfit = [&](const Face& face)
  {
    const auto [distance, normal] = face.TrueFoot(other.target);
    return Length(normal - other.normal) + std::abs(distance) / 4;
  };
  const Face& best = *std::ranges::min_element(own.junction->Faces(), {}, misfit);
  return misfit(best) < 0.3F ? &best : &other.junction->Faces()[other.face];
}

class Cutter
{
public:
  Cutter(const Mesh& target, std::span<const PlacedVertex> placedVertices)
    : mesh(target)
    , placed(placedVertices)
    , firstNew(static_cast<VertexId>(target.points.size()))
  {
  }

  /// With `isMoved`, the vertices are taken to have been sent to their targets.
  void Plan(bool isMoved)
  {
    std::vector<bool> isPlaced(this->mesh.points.size());
    for (const PlacedVertex& vertex : this->placed)
    {
      // One that would have folded a triangle has stayed behind.
      isPlaced[vertex.vertex] = vertex.isAtSharpEdge &&
        (!isMoved || Length(this->mesh.points[vertex.vertex] - vertex.target) < 0.25F);
    }
    for (std::size_t index = 0; index < this->mesh.triangles.size(); ++index)
    {
      const Triangle triangle = this->mesh.triangles[index];
      if (!isPlaced[triangle[0]] && !isPlaced[triangle[1]])
      {
        continue;
      }
      Cuts cuts{ index };
      for (int side = 0; side < 3; ++side)
      {
        const auto [first, second] = std::minmax(triangle[side], triangle[(side + 1) % 3]);
        cuts.onSides[side] =
          isPlaced[first] && isPlaced[second] ? this->CutSide(first, second) : None;
      }
      if (std::ranges::count(cuts.onSides, None) < 3)
      {
        this->Link(triangle, this->allCuts.emplace_back(cuts));
      }
    }
    this->EvenOut();
  }

  void AddTips(std::vector<Tip>& tips) const
  {
    std::ranges::transform(this->added, std::back_inserter(tips), &Added::tip);
  }

  /// `target` is the mesh that was planned for.
  void Apply(Mesh& target) const
  {
    std::ranges::transform(this->added, std::back_inserter(target.points),
      [](const Added& one) { return one.tip.point; });
    for (const Cuts& cuts : this->allCuts)
    {
      Split(target, cuts);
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
    Tip tip;
    std::array<const Face*, 2> faces{};
    std::vector<VertexId> chain;
  };

  const PlacedVertex& Find(VertexId vertex) const
  {
    return *std::ranges::lower_bound(this->placed, vertex, {}, &PlacedVertex::vertex);
  }

  VertexId Add(const Tip& tip, std::array<const Face*, 2> faces = {})
  {
    this->added.push_back({ tip, faces, {} });
    return static_cast<VertexId>(this->firstNew + this->added.size() - 1);
  }

  Tip& TipAt(VertexId vertex) { return this->added[vertex - this->firstNew].tip; }

  VertexId CutSide(VertexId first, VertexId second)
  {
    const PlacedVertex& a = this->Find(first);
    const PlacedVertex& b = this->Find(second);
    if (Dot(a.normal, b.normal) >= MaxMeetingCosine)
    {
      return None;
    }
    const auto [found, isNew] = this->onSides.try_emplace({ first, second }, None);
    if (!isNew)
    {
      return found->second;
    }
    const std::array faces{ a.OnFace(), SameFace(a, b) };
    const Point middle = (a.blurred + b.blurred) * 0.5F;
    if (Dot(faces[0]->TrueFoot(middle).normal, faces[1]->TrueFoot(middle).normal) <
      MaxMeetingCosine)
    {
      const Point point = Intersection(faces, middle);
      const float share = 0.5F -
        std::acos(std::max(Dot(a.normal, b.normal), -1.0F)) / (2 * std::numbers::pi_v<float>);
      found->second = Length(point - middle) < MaxLeap
        ? this->Add({ point, middle, share, a.junction }, faces)
        : None;
    }
    return found->second;
  }

  void Link(const Triangle& triangle, Cuts& cuts)
  {
    std::vector<VertexId> ends;
    std::ranges::remove_copy(cuts.onSides, std::back_inserter(ends), None);
    if (ends.size() == 3)
    {
      const PlacedVertex& first = this->Find(triangle[0]);
      const std::array faces{ first.OnFace(), SameFace(first, this->Find(triangle[1])),
        SameFace(first, this->Find(triangle[2])) };
      const std::array tips{ this->TipAt(ends[0]), this->TipAt(ends[1]), this->TipAt(ends[2]) };
      const Point middle = (tips[0].point + tips[1].point + tips[2].point) * (1.0F / 3);
      const Point corner = Intersection(faces, middle);
      cuts.inner = this->Add({ Length(corner - middle) < MaxLeap ? corner : middle,
        (tips[0].blurred + tips[1].blurred + tips[2].blurred) * (1.0F / 3), 0, first.junction });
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
    for (int round = 0; round < EveningRounds; ++round)
    {
      for (auto& [tip, faces, chain] : this->added)
      {
        if (chain.size() == 2)
        {
          const Point middle = (this->TipAt(chain[0]).point + this->TipAt(chain[1]).point) * 0.5F;
          tip.point = round + 1 < EveningRounds ? middle : Intersection(faces, middle);
          tip.blurred = (this->TipAt(chain[0]).blurred + this->TipAt(chain[1]).blurred) * 0.5F;
        }
      }
    }
  }

  static void Split(Mesh& target, Cuts cuts)
  {
    Triangle corners = target.triangles[cuts.triangle];
    std::vector<Triangle> parts;
    const auto addQuad = [&](VertexId a, VertexId b, VertexId c, VertexId d)
    {
      // The diagonal whose smaller triangle is larger, and faces the right way.
      const std::vector<Point>& points = target.points;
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
    target.triangles[cuts.triangle] = parts.front();
    target.triangles.insert(target.triangles.end(), parts.begin() + 1, parts.end());
  }

  const Mesh& mesh;
  std::span<const PlacedVertex> placed;
  VertexId firstNew;
  std::map<std::pair<VertexId, VertexId>, VertexId> onSides;
  std::vector<Added> added;
  std::vector<Cuts> allCuts;
};

}

void CutAtEdges(Mesh& mesh, std::span<const PlacedVertex> placed)
{
  Cutter cutter(mesh, placed);
  cutter.Plan(true);
  cutter.Apply(mesh);
  MendFolds(mesh, ShortestSide, [&](VertexId vertex) { return cutter.RankOf(vertex); });
}

std::vector<Tip> TipsOf(const Mesh& mesh, std::span<const PlacedVertex> placed)
{
  std::vector<Tip> tips(placed.size());
  std::ranges::transform(placed, tips.begin(),
    [](const PlacedVertex& one) {
      return Tip{ one.target, one.blurred, 0, one.junction };
    });
  Cutter cutter(mesh, placed);
  cutter.Plan(false);
  cutter.AddTips(tips);
  return tips;
}

}
