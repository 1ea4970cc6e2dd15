#include "Common/Core/MonitorPart.h"
#include "Metrology/Core/Inspection/Faces.h"

#include <bit>
#include <numeric>

namespace tomotract::inspection
{
namespace
{

/// Triangles in one plane.
struct Facet
{
  Shape plane;
  Region triangles;
  std::vector<Index> points;
  double area = 0;
  /// It has an edge where the mesh ends, and so may have been cut.
  bool isOpen = false;
  bool isTaken = false;
};

class FacetSearch
{
public:
  FacetSearch(Patchwork& given, const Texture& texture)
    : mesh(given)
    , tolerance(texture.tolerance)
    , facetOf(given.surface.Count(), None)
    , meetings(given.surface.points.size())
    , facetMarks(given.surface.Count())
    , pointMarks(given.surface.points.size())
  {
    this->FindFacets(texture.flatness);
    this->LinkFacets();
  }

  void FindRoundFaces(Kind first, Kind second, const Monitor& monitor)
  {
    // Where there are this many, no face is so small that it needs each of its facets as a seed.
    const bool isLarge = this->facets.size() > (first == Kind::Cone ? 2000 : 20000);
    std::vector<bool> isTried(this->facets.size());
    for (Index seed = 0; seed < this->facets.size(); ++seed)
    {
      if (isTried[seed] || this->facets[seed].isTaken)
      {
        continue;
      }
      monitor.Progress(seed / static_cast<double>(this->facets.size()));
      const Region patch =
        Flood(this->softLinks, this->facetMarks, { seed }, first == Kind::Cone ? 32 : 16,
          [&](Index, Index to) { return !this->facets[to].isTaken && this->AreAlike(seed, to); });
      for (std::size_t size = patch.size();
           size >= (first == Kind::Cone ? 8U : 4U) && !this->facets[seed].isTaken;
           size = std::bit_ceil(size) / 2)
      {
        const Region start(patch.begin(), patch.begin() + static_cast<std::ptrdiff_t>(size));
        if (!this->TryRound(first, start))
        {
          this->TryRound(second, start);
        }
      }
      for (const Index facet : patch)
      {
        isTried[facet] = isLarge;
      }
    }
  }

  /// A few facets of a fine torus pass for a cylinder.
  void ReleaseSmallFaces()
  {
    const double least = 2e-3 * this->mesh.surface.Area();
    std::erase_if(this->faces,
      [&](const Face& face)
      {
        const bool isSmall = this->mesh.AreaOf(face.triangles) < least;
        std::ranges::for_each(face.triangles,
          [&](Index triangle) { this->facets[this->facetOf[triangle]].isTaken = !isSmall; });
        return isSmall;
      });
  }

  /// The facets that are left, but for those of free forms, which come in smooth crowds.
  void FindPlanes()
  {
    constexpr std::size_t Crowd = 5;
    const double scrapArea = 1e-4 * this->mesh.surface.Area();
    for (Index id = 0; id < this->facets.size(); ++id)
    {
      const Facet& facet = this->facets[id];
      const auto goesOn = [&](Index from, Index to)
      { return !this->facets[to].isTaken && this->AreAlike(from, to); };
      const auto isCrowded = [&](Index start) {
        return Flood(this->softLinks, this->facetMarks, { start }, Crowd, goesOn).size() >= Crowd;
      };
      const auto isScrapOf = [&](Index other)
      {
        return this->facets[other].isTaken
          ? facet.area < scrapArea
          : this->facets[other].area > facet.area && isCrowded(other);
      };
      // A sliver at the rim of a round face has any normal.
      bool isSliver = false;
      this->ForBorder(id,
        [&](Index, int, Index other)
        {
          isSliver = isSliver ||
            (other != None && this->facets[other].isTaken && facet.area < scrapArea / 10);
        });
      if (!facet.isTaken && !isSliver && facet.area > 100 * this->tolerance * this->tolerance &&
        !isCrowded(id) && std::ranges::none_of(this->softLinks[id], isScrapOf))
      {
        std::vector<Vector> points = this->mesh.EvidenceOf(facet.triangles, None).points;
        this->faces.push_back(
          { Refit(facet.plane, points, 1), facet.triangles, std::move(points) });
      }
    }
  }

  std::vector<Face> faces;

private:
  /// The largest first.
  void FindFacets(double flatness)
  {
    Region seeds(this->mesh.surface.Count());
    std::iota(seeds.begin(), seeds.end(), 0);
    std::ranges::stable_sort(
      seeds, {}, [&](Index triangle) { return -this->mesh.areas[triangle]; });
    for (const Index seed : seeds)
    {
      if (this->facetOf[seed] != None || this->mesh.areas[seed] == 0)
      {
        continue;
      }
      Facet facet;
      facet.plane = { Kind::Plane, this->mesh.surface.CenterOf(seed), this->mesh.normals[seed] };
      facet.triangles = { seed };
      for (std::size_t before = 0; facet.triangles.size() > before;)
      {
        before = facet.triangles.size();
        if (before > 1)
        {
          facet.plane = Refit(facet.plane, this->mesh.EvidenceOf(facet.triangles, None).points, 1);
        }
        facet.triangles = this->mesh.Grow(std::move(facet.triangles), None,
          [&](Index, Index to)
          { return this->facetOf[to] == None && this->mesh.Fits(to, facet.plane, flatness); });
      }
      for (const Index triangle : facet.triangles)
      {
        this->facetOf[triangle] = static_cast<Index>(this->facets.size());
      }
      facet.points = this->mesh.CornersOf(facet.triangles);
      facet.area = this->mesh.AreaOf(facet.triangles);
      this->facets.push_back(std::move(facet));
    }
  }

  /// Calls `work(triangle, edge, facet)` for the edges around a facet. Beyond some there is None.
  template <typename Work>
  void ForBorder(Index id, Work&& work) const
  {
    for (const Index triangle : this->facets[id].triangles)
    {
      for (int edge = 0; edge < 3; ++edge)
      {
        const Index next = this->mesh.neighbors[triangle][edge];
        if (const Index other = next == None ? None : this->facetOf[next]; other != id)
        {
          work(triangle, edge, other);
        }
      }
    }
  }

  bool IsSoft(Index a, Index b) const
  {
    return Dot(this->facets[a].plane.direction, this->facets[b].plane.direction) > SoftCosine;
  }

  bool AreAlike(Index a, Index b) const
  {
    const auto [less, more] = std::minmax(this->facets[a].area, this->facets[b].area);
    return more < 3.5 * less;
  }

  void LinkFacets()
  {
    this->softLinks.resize(this->facets.size());
    this->pointMarks.Clear();
    for (Index id = 0; id < this->facets.size(); ++id)
    {
      for (const Index point : this->facets[id].points)
      {
        ++this->meetings[point];
      }
      this->facetMarks.Clear();
      this->ForBorder(id,
        [&](Index triangle, int edge, Index other)
        {
          if (other == None)
          {
            const Index point = this->mesh.surface.triangles[triangle][edge];
            this->meetings[point] += this->pointMarks.Add(point) ? 1 : 0;
            this->facets[id].isOpen = true;
          }
          else if (this->IsSoft(id, other) && this->facetMarks.Add(other))
          {
            this->softLinks[id].push_back(other);
          }
        });
    }
  }

  /// Any other point may have been put on a chord, by a cut or a subdivision.
  bool IsCorner(Index point) const { return this->meetings[point] >= 3; }

  Evidence EvidenceOf(const Region& region)
  {
    Evidence evidence;
    this->pointMarks.Clear();
    for (const Index id : region)
    {
      const Facet& facet = this->facets[id];
      evidence.centers.push_back(facet.plane.center);
      evidence.normals.push_back(facet.plane.direction * facet.area);
      for (const Index point : facet.points)
      {
        if (this->IsCorner(point) && this->pointMarks.Add(point))
        {
          evidence.points.push_back(this->mesh.surface.points[point]);
        }
      }
    }
    return evidence;
  }

  /// The greatest angle between a facet and the shape, or Infinite if a corner is off it.
  double SlantOf(const Facet& facet, const Shape& shape, double limit) const
  {
    double cosine = 1;
    for (const Index index : facet.points)
    {
      const Vector& point = this->mesh.surface.points[index];
      if (this->IsCorner(index) && std::abs(shape.Gap(point)) > limit)
      {
        return Infinite;
      }
      // An apex has no normal.
      const bool isApex = shape.kind == Kind::Cone &&
        Length(shape.Radial(point)) < 1e-3 * Length(point - facet.plane.center);
      cosine =
        isApex ? cosine : std::min(cosine, Dot(shape.NormalAt(point), facet.plane.direction));
    }
    return std::acos(std::max(cosine, -1.0));
  }

  /// A strip of a torus or a cone can be on a cylinder or a sphere, but its like lie beside it.
  bool StandsOut(const Region& region)
  {
    this->facetMarks.Reset(region);
    double balance = 0;
    for (const Index id : region)
    {
      this->ForBorder(id,
        [&](Index triangle, int edge, Index other)
        {
          if (other == None || !this->facetMarks.Has(other))
          {
            const bool goesOn = other != None && !this->facets[other].isTaken &&
              this->IsSoft(id, other) && this->AreAlike(id, other);
            balance += this->mesh.surface.EdgeLength(triangle, edge) * (goesOn ? -2 : 1);
          }
        });
    }
    return balance >= 0;
  }

  /// Any two circles about one axis are on a sphere, so it takes a corner between them.
  bool HasInnerCorner(const Region& region) const
  {
    std::vector<Index> points;
    for (const Index id : region)
    {
      points.insert(points.end(), this->facets[id].points.begin(), this->facets[id].points.end());
    }
    std::ranges::sort(points);
    return std::ranges::any_of(points,
      [&](Index point)
      {
        const auto [first, end] = std::equal_range(points.begin(), points.end(), point);
        return this->IsCorner(point) && end - first == this->meetings[point];
      });
  }

  bool TryRound(Kind kind, Region region)
  {
    constexpr double SteepestSlant = 22 * Degree;
    Evidence evidence = this->EvidenceOf(region);
    const std::optional<Shape> first =
      evidence.points.size() < 10 ? std::nullopt : FitShape(kind, evidence);
    if (!first)
    {
      return false;
    }
    Shape shape = *first;
    double slant = 0;
    for (const Index id : region)
    {
      slant = std::max(slant, this->SlantOf(this->facets[id], shape, this->tolerance));
    }
    if (slant > SteepestSlant)
    {
      return false;
    }
    // A flat on a shaft has its corners on the cylinder too, but is wider than its facets.
    slant = std::min(2.5 * slant, SteepestSlant);
    const auto grow = [&](double limit, bool onlyOpen)
    {
      region = Flood(this->softLinks, this->facetMarks, std::move(region), None,
        [&](Index, Index to)
        {
          const Facet& facet = this->facets[to];
          return !facet.isTaken && (facet.isOpen || !onlyOpen) &&
            this->SlantOf(facet, shape, limit) <= slant;
        });
    };
    for (std::size_t before = 0; region.size() > before;)
    {
      before = region.size();
      grow(this->tolerance, false);
      evidence = this->EvidenceOf(region);
      shape = Refit(shape, evidence.points, 20);
    }
    grow(shape.radius * (1 - std::cos(slant)), true);
    const bool isSimpler = kind == Kind::Cone ? shape.slant < 1e-3
                                              : kind == Kind::Torus &&
        (std::abs(shape.radius) < 1e-2 * shape.tube || std::abs(shape.radius) > 1e3 * shape.tube);
    if (isSimpler || !this->StandsOut(region) ||
      ((kind == Kind::Sphere || kind == Kind::Torus) && !this->HasInnerCorner(region)))
    {
      return false;
    }
    Face face{ shape, {}, std::move(evidence.points) };
    for (const Index id : region)
    {
      Facet& facet = this->facets[id];
      facet.isTaken = true;
      face.triangles.insert(face.triangles.end(), facet.triangles.begin(), facet.triangles.end());
    }
    this->faces.push_back(std::move(face));
    return true;
  }

  Patchwork& mesh;
  double tolerance;
  std::vector<Facet> facets;
  std::vector<Index> facetOf;
  std::vector<Region> softLinks;
  /// For each point, its facets, and one more where the mesh ends.
  std::vector<Index> meetings;
  Marks facetMarks;
  Marks pointMarks;
};

}

std::vector<Face> FacesOfFacets(Patchwork& mesh, const Texture& texture, const Monitor& monitor)
{
  FacetSearch search(mesh, texture);
  search.FindRoundFaces(Kind::Cylinder, Kind::Sphere, PartOf(monitor, 0, 0.4));
  search.ReleaseSmallFaces();
  search.FindRoundFaces(Kind::Cone, Kind::Torus, PartOf(monitor, 0.4, 0.8));
  search.FindRoundFaces(Kind::Cylinder, Kind::Sphere, PartOf(monitor, 0.8, 1));
  search.FindPlanes();
  return std::move(search.faces);
}

}
