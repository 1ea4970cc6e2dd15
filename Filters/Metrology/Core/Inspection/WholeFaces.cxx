#include "Metrology/Core/Inspection/Faces.h"

#include "Common/Core/MonitorPart.h"
#include "Metrology/Core/Inspection/Fillets.h"

#include <map>
#include <set>

// The search for faces goes by distance, which a face of poor form leaves. But it never turns far
// from its shape, and at an edge it does so at once. So faces are grown again here, by their
// normals.

namespace tomotract::inspection
{
namespace
{

/// A face reaches as far as it turns no more from its shape.
constexpr double MostTurn = 15 * Degree;
/// Of its turns' root mean square. An ellipse whose axes differ by a fifth has it.
constexpr double PoorestForm = 7 * Degree;
constexpr std::size_t FewestOfWhole = 150;
constexpr std::size_t SomeTriangles = 400;

/// Of each triangle, smoothed over about two voxels.
std::vector<Vector> SmoothNormals(const Patchwork& mesh)
{
  std::vector<Vector> normals = mesh.normals;
  for (int round = 0; round < 2; ++round)
  {
    std::vector<Vector> sums(mesh.surface.points.size());
    for (Index triangle = 0; triangle < mesh.surface.Count(); ++triangle)
    {
      for (const Index corner : mesh.surface.triangles[triangle])
      {
        sums[corner] += normals[triangle] * mesh.areas[triangle];
      }
    }
    for (Index triangle = 0; triangle < mesh.surface.Count(); ++triangle)
    {
      const auto& [a, b, c] = mesh.surface.triangles[triangle];
      // Not across an edge that is sharp.
      const Vector mean = Unit(sums[a] + sums[b] + sums[c]);
      normals[triangle] = Dot(mean, normals[triangle]) > std::cos((round == 0 ? 20 : 10) * Degree)
        ? mean
        : normals[triangle];
    }
  }
  return normals;
}

struct Whole
{
  Shape shape;
  /// All that it reaches, and that without the slopes into its neighbors.
  Region reached;
  Region triangles;
  double area = 0;
  double rms = Infinite;
  double turn = Infinite;
  /// Of the area that twice the turn would add, over the length of its border.
  double leak = Infinite;
  /// The share of its border that other faces take over without an edge.
  double handedOver = 0;
};

class Completion
{
public:
  Completion(Patchwork& given, const Texture& givenTexture, std::vector<Face>& found)
    : mesh(given)
    , texture(givenTexture)
    , faces(found)
    , normals(SmoothNormals(given))
    , faceOf(given.surface.Count(), None)
    , isTried(given.surface.Count())
    , marks(given.surface.Count())
  {
    std::ranges::stable_sort(
      this->faces, std::greater(), [](const Face& face) { return face.triangles.size(); });
    for (Index face = 0; face < this->faces.size(); ++face)
    {
      this->Claim(face);
    }
  }

  void CompleteKnown(const Monitor& monitor)
  {
    for (Index face = 0; face < this->faces.size(); ++face)
    {
      monitor.Progress(face / static_cast<double>(this->faces.size()));
      if (!this->faces[face].triangles.empty() && !this->isWhole[face])
      {
        this->TryFrom(Region(this->faces[face].triangles), face);
      }
    }
  }

  void AddUnknown(const Monitor& monitor)
  {
    for (Index seed = 0; seed < this->mesh.surface.Count(); seed += 7)
    {
      if (this->isTried[seed] || this->faceOf[seed] != None || this->mesh.surface.IsOfCap(seed))
      {
        continue;
      }
      monitor.Progress(seed / static_cast<double>(this->mesh.surface.Count()));
      const Region patch = this->mesh.Grow({ seed }, 2 * FewestOfWhole,
        [&](Index from, Index to)
        {
          return this->faceOf[to] == None && !this->mesh.surface.IsOfCap(to) &&
            this->IsGentle(from, to);
        });
      std::ranges::for_each(patch, [&](Index triangle) { this->isTried[triangle] = true; });
      if (patch.size() >= FewestOfWhole)
      {
        this->TryFrom(patch, None);
      }
    }
  }

  /// What one face surrounds is a flaw of it, however steep, unless it is deep enough for a
  /// feature.
  void FillFlaws()
  {
    std::vector<bool> isSeen(this->faceOf.size());
    for (Index seed = 0; seed < this->faceOf.size(); ++seed)
    {
      if (isSeen[seed] || this->faceOf[seed] != None)
      {
        continue;
      }
      std::set<Index> around;
      const Region gap = this->mesh.Grow({ seed }, None,
        [&](Index, Index to)
        {
          around.insert(this->faceOf[to]);
          return this->faceOf[to] == None;
        });
      std::ranges::for_each(gap, [&](Index triangle) { isSeen[triangle] = true; });
      around.erase(None);
      if (around.size() != 1)
      {
        continue;
      }
      Face& face = this->faces[*around.begin()];
      const auto isShallow = [&](Index triangle)
      {
        return std::abs(face.shape.Gap(this->mesh.surface.CenterOf(triangle))) <
          3 * this->texture.spacing &&
          !this->mesh.surface.IsOfCap(triangle);
      };
      if (gap.size() < face.triangles.size() / 2 && std::ranges::all_of(gap, isShallow))
      {
        std::ranges::copy(gap, std::back_inserter(face.triangles));
      }
    }
  }

  /// A stretch of a free form has a cylinder or a sphere that it leaves very slowly.
  void DropPieces()
  {
    std::vector<Index> pieces;
    for (Index id = 0; id < this->faces.size(); ++id)
    {
      const Face& face = this->faces[id];
      if (face.triangles.empty() || face.shape.kind == Kind::Plane)
      {
        continue;
      }
      const auto isAlike = [&](Index other)
      {
        return other == None ||
          (!this->isWhole[other] && this->faces[other].shape.kind == face.shape.kind);
      };
      const Region reached = this->mesh.Grow(face.triangles, 3 * face.triangles.size(),
        [&](Index, Index to)
        { return isAlike(this->faceOf[to]) && this->TurnOf(to, face.shape) < MostTurn / 2; });
      const double beyond = this->mesh.AreaOf(reached) - this->mesh.AreaOf(face.triangles);
      const bool goesOn =
        beyond > std::max(0.25 * this->mesh.AreaOf(face.triangles),
                   0.8 * this->texture.spacing * this->mesh.BorderOf(face.triangles));
      const bool isPiece = !this->isWhole[id] && (goesOn || !this->IsBounded(face));
      pieces.insert(
        pieces.end(), isPiece || !BendsEvenly(this->mesh, face, this->texture.spacing) ? 1 : 0, id);
    }
    std::ranges::for_each(pieces, [&](Index id) { this->Release(id); });
  }

private:
  double TurnOf(Index triangle, const Shape& shape) const
  {
    return Length(this->normals[triangle] - shape.NormalAt(this->mesh.surface.CenterOf(triangle)));
  }

  /// The root mean square.
  double TurnOf(const Shape& shape, const Region& region) const
  {
    double squares = 0;
    double area = 1e-300;
    for (std::size_t at = 0; at < region.size(); at += region.size() / (4 * SomeTriangles) + 1)
    {
      squares += this->mesh.areas[region[at]] * std::pow(this->TurnOf(region[at], shape), 2);
      area += this->mesh.areas[region[at]];
    }
    return std::sqrt(squares / area);
  }

  /// It bends less than a blurred edge does.
  bool IsGentle(Index from, Index to) const
  {
    const double way = Length(this->mesh.surface.CenterOf(from) - this->mesh.surface.CenterOf(to));
    return Length(this->normals[from] - this->normals[to]) <
      0.27 * way / this->texture.spacing + 0.02;
  }

  double RmsOf(const Shape& shape, const Region& region)
  {
    return shape.RmsOf(this->mesh.EvidenceOf(region, SomeTriangles).points);
  }

  void Claim(Index face)
  {
    const Face& own = this->faces[face];
    std::ranges::for_each(own.triangles, [&](Index triangle) { this->faceOf[triangle] = face; });
    this->isWhole.resize(this->faces.size());
    this->isGood.resize(this->faces.size());
    this->isGood[face] = this->RmsOf(own.shape, own.triangles) < 0.3 * this->texture.tolerance;
  }

  void Release(Index face)
  {
    std::ranges::for_each(
      this->faces[face].triangles, [&](Index triangle) { this->faceOf[triangle] = None; });
    this->faces[face].triangles.clear();
  }

  /// Two good faces that meet at a kink or a step are two, however slight it is.
  bool MayAbsorb(const std::map<Index, bool>& absorbs, const Shape& shape, Index triangle)
  {
    const Index other = this->faceOf[triangle];
    const Face& face = this->faces[other];
    const std::size_t step = face.triangles.size() / 50 + 1;
    double balance = 0;
    for (std::size_t at = 0; at < face.triangles.size(); at += step)
    {
      balance += this->TurnOf(face.triangles[at], shape) < 1.7 * MostTurn ? 1 : -5;
    }
    const Vector place = this->mesh.surface.CenterOf(triangle);
    const auto breaksOff = [&](Index near)
    {
      const auto known = absorbs.find(this->faceOf[near]);
      if (known == absorbs.end() || !known->second || known->first == None ||
        !this->isGood[known->first])
      {
        return false;
      }
      const Shape& first = this->faces[known->first].shape;
      // The arcs that an oval was cut into are not quite tangent.
      const double kink =
        first.kind == face.shape.kind && first.kind != Kind::Plane ? 6 * Degree : 1.5 * Degree;
      return Length(first.NormalAt(place) - face.shape.NormalAt(place)) > kink ||
        std::abs(first.Gap(place)) > 2 * this->texture.tolerance;
    };
    return !this->isWhole[other] && balance > 0 &&
      (!this->isGood[other] || face.triangles.size() < 4 * FewestOfWhole ||
        std::ranges::none_of(Flood(this->mesh.neighbors, this->marks, { triangle },
                               2 * FewestOfWhole, [](Index, Index) { return true; }),
          breaksOff));
  }

  Region Reach(const Shape& shape, Index own, Region from, double turn, std::size_t limit)
  {
    std::map<Index, bool> absorbs{ { None, true }, { own, true } };
    std::erase_if(from, [&](Index triangle) { return this->TurnOf(triangle, shape) > turn; });
    return this->mesh.Grow(std::move(from), limit,
      [&](Index, Index to)
      {
        if (this->TurnOf(to, shape) > turn || this->mesh.surface.IsOfCap(to))
        {
          return false;
        }
        const auto [known, isNew] = absorbs.try_emplace(this->faceOf[to]);
        known->second = isNew ? this->MayAbsorb(absorbs, shape, to) : known->second;
        return known->second;
      });
  }

  /// Takes off what curves away at its border, and leaves what lies within, such as a dent.
  void Trim(Whole& whole, Index own)
  {
    Region rim;
    double handedOver = 0;
    double border = 1e-300;
    this->marks.Reset(whole.reached);
    for (const Index triangle : whole.reached)
    {
      for (int edge = 0; edge < 3; ++edge)
      {
        if (const Index other = this->mesh.neighbors[triangle][edge];
            other != None && !this->marks.Has(other))
        {
          rim.push_back(other);
          border += this->mesh.surface.EdgeLength(triangle, edge);
          handedOver += this->TurnOf(other, whole.shape) < MostTurn && this->faceOf[other] != None
            ? this->mesh.surface.EdgeLength(triangle, edge)
            : 0;
        }
      }
    }
    whole.handedOver = handedOver / border;
    const Region slopes = this->mesh.Grow(std::move(rim), None,
      [&](Index from, Index to)
      {
        const double turn = this->TurnOf(to, whole.shape);
        return this->marks.Has(to) && (own == None || this->faceOf[to] != own) &&
          turn > 2 * Degree && turn < this->TurnOf(from, whole.shape) - 0.15 * Degree;
      });
    this->marks.Reset(slopes);
    whole.triangles.clear();
    std::ranges::copy_if(whole.reached, std::back_inserter(whole.triangles),
      [&](Index triangle) { return !this->marks.Has(triangle); });
    const Region farther =
      this->Reach(whole.shape, own, whole.reached, 2 * MostTurn, 2 * whole.reached.size());
    whole.leak = (this->mesh.AreaOf(farther) - this->mesh.AreaOf(whole.reached)) / border;
  }

  Whole Widen(Kind kind, const Region& start, Index own)
  {
    const bool isKnown = own != None && this->faces[own].shape.kind == kind;
    const std::optional<Shape> first = isKnown
      ? this->faces[own].shape
      : FitAmong(this->faces, kind, this->mesh.EvidenceOf(start, SomeTriangles));
    if (!first ||
      (own == None && this->RmsOf(*first, start) > this->texture.tolerance &&
        start.size() <= 2 * FewestOfWhole))
    {
      return {};
    }
    Whole whole{ *first, start, {} };
    for (int round = 0; round < 12; ++round)
    {
      const std::size_t before = whole.reached.size();
      whole.reached = this->Reach(whole.shape, own, start, MostTurn, 4 * before);
      if (whole.reached.size() < std::max(start.size() / 2, FewestOfWhole))
      {
        return {};
      }
      whole.shape =
        Refit(whole.shape, this->mesh.EvidenceOf(whole.reached, SomeTriangles).points, 3);
      // It has strayed onto a free form.
      if (this->TurnOf(whole.shape, whole.reached) > 1.15 * PoorestForm)
      {
        return {};
      }
      if (whole.reached.size() < before + before / 50)
      {
        break;
      }
    }
    this->Trim(whole, own);
    if (whole.triangles.size() < FewestOfWhole)
    {
      return {};
    }
    const Evidence evidence = this->mesh.EvidenceOf(whole.triangles, 2 * SomeTriangles);
    whole.shape = Refit(whole.shape, evidence.points, 5);
    whole.rms = whole.shape.RmsOf(evidence.points);
    whole.area = this->mesh.AreaOf(whole.triangles);
    whole.turn = this->TurnOf(whole.shape, whole.triangles);
    return whole;
  }

  /// The angles by which its normals spread, in the two ways across it.
  std::array<double, 2> SpreadOf(const Whole& whole)
  {
    std::vector<Vector> ways = this->mesh.EvidenceOf(whole.triangles, SomeTriangles).centers;
    std::ranges::transform(
      ways, ways.begin(), [&](const Vector& place) { return whole.shape.NormalAt(place); });
    const Vector variances = Spread(ways, MeanOf(ways)).variances;
    return { std::sqrt(12 * variances[0]), std::sqrt(12 * std::max(variances[1], 0.0)) };
  }

  bool IsFace(const Whole& whole)
  {
    const double spacing = this->texture.spacing;
    if (!(whole.turn < PoorestForm))
    {
      return false;
    }
    const double width = 2 * whole.area / this->mesh.BorderOf(whole.triangles);
    const Shape& shape = whole.shape;
    const auto [wide, narrow] = this->SpreadOf(whole);
    // A warped plane is not a slice of something huge, and a blurred edge is no fillet.
    const bool isDistinct = shape.kind == Kind::Plane ||
      (wide > 40 * Degree && whole.turn < wide / 19 &&
        (shape.LeastRadius() > LeastFillet * spacing || wide > 2.2) &&
        (shape.kind == Kind::Cylinder || shape.kind == Kind::Cone || narrow > 25 * Degree) &&
        shape.radius > shape.tube);
    const bool isTrue = whole.rms < 0.35 * this->texture.tolerance;
    // Anything small passes for a poor shape of some kind. But a short bore goes all around.
    const double size = std::min(std::sqrt(whole.area), 2 * shape.LeastRadius());
    const bool isRing = wide > 2.2 && narrow > 2.2 && shape.LeastRadius() > 3 * spacing;
    const bool isLarge =
      (isRing || width > 5 * spacing) && whole.rms < 0.03 * size + 0.35 * this->texture.tolerance;
    return isDistinct && width > (isRing ? 1 : 3) * spacing &&
      whole.leak < spacing + 0.08 * width &&
      (isTrue || (isLarge && whole.handedOver < 0.35 && shape.kind != Kind::Torus));
  }

  void TryFrom(const Region& start, Index own)
  {
    Whole best;
    Region from = start;
    for (const Kind kind : KindsBySimplicity)
    {
      const bool isSettled = best.rms < 0.2 * this->texture.tolerance && best.handedOver < 0.1;
      if (isSettled ||
        (own != None && kind < this->faces[own].shape.kind && kind != Kind::Cylinder))
      {
        continue;
      }
      Whole whole = this->Widen(kind, from, own);
      const bool isBetter = whole.area > 1.3 * best.area ||
        (whole.area > 0.9 * best.area && whole.rms < 0.5 * best.rms);
      // What a simpler shape covers shows the axis better than a patch does.
      from = whole.triangles.size() > from.size() ? whole.triangles : from;
      if (isBetter && this->IsFace(whole))
      {
        best = std::move(whole);
      }
    }
    std::ranges::for_each(from, [&](Index triangle) { this->isTried[triangle] = true; });
    if (best.triangles.empty())
    {
      return;
    }
    // The faces that it reaches are in it, nearly whole.
    for (const Index triangle : best.reached)
    {
      if (const Index other = this->faceOf[triangle]; other != None && other != own)
      {
        this->Release(other);
      }
    }
    // Smoothing has turned the normals beside a sharp edge.
    Region triangles = this->mesh.Grow(best.triangles, None,
      [&](Index, Index to)
      {
        return (this->faceOf[to] == None || this->faceOf[to] == own) &&
          !this->mesh.surface.IsOfCap(to) &&
          this->mesh.Fits(to, best.shape, this->texture.tolerance + 3 * best.rms) &&
          ((own != None && this->faceOf[to] == own) ||
            Length(this->mesh.normals[to] - best.shape.NormalAt(this->mesh.surface.CenterOf(to))) <
              MostTurn / 2);
      });
    if (own != None)
    {
      this->Release(own);
    }
    this->faces.push_back({ best.shape, std::move(triangles), {} });
    this->Claim(static_cast<Index>(this->faces.size() - 1));
    this->isWhole.back() = true;
  }

  /// Most of its border lies at an edge, or at another face.
  bool IsBounded(const Face& face)
  {
    const Region near = this->mesh.Grow(face.triangles, 3 * face.triangles.size(),
      [&](Index, Index to)
      {
        return this->faceOf[to] == None && !this->mesh.surface.IsOfCap(to) &&
          this->TurnOf(to, face.shape) < 2 * MostTurn;
      });
    return this->mesh.AreaOf(near) - this->mesh.AreaOf(face.triangles) <=
      1.5 * this->texture.spacing * this->mesh.BorderOf(face.triangles) &&
      near.size() < 3 * face.triangles.size();
  }

  Patchwork& mesh;
  const Texture& texture;
  std::vector<Face>& faces;
  std::vector<Vector> normals;
  std::vector<Index> faceOf;
  std::vector<bool> isTried;
  /// For each face.
  std::vector<bool> isWhole;
  std::vector<bool> isGood;
  Marks marks;
};

}

void CompleteFaces(
  Patchwork& mesh, const Texture& texture, std::vector<Face>& faces, const Monitor& monitor)
{
  Completion completion(mesh, texture, faces);
  completion.CompleteKnown(PartOf(monitor, 0, 0.5));
  completion.AddUnknown(PartOf(monitor, 0.5, 1));
  completion.DropPieces();
  completion.FillFlaws();
  std::erase_if(faces, [](const Face& face) { return face.triangles.empty(); });
}

}
