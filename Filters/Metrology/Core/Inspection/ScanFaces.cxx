#include "Metrology/Core/Inspection/Faces.h"

#include "Common/Core/MonitorPart.h"

namespace tomotract::inspection
{
namespace
{

constexpr std::size_t PatchSize = 40;
constexpr std::size_t FewestTriangles = 24;
constexpr std::size_t EvidenceSize = 64;

/// Some of the triangles, from the flattest places to the most curved. So planes come before the
/// fillets and the blurred edges between them, which would else take strips of them.
Region SeedsOf(const Patchwork& mesh)
{
  const Surface& surface = mesh.surface;
  std::vector<Vector> normals(surface.points.size());
  for (int round = 0; round < 2; ++round)
  {
    std::vector<Vector> sums(normals.size());
    for (Index triangle = 0; triangle < surface.Count(); ++triangle)
    {
      const auto& [a, b, c] = surface.triangles[triangle];
      const Vector normal = round == 0 ? mesh.normals[triangle] * mesh.areas[triangle]
                                       : normals[a] + normals[b] + normals[c];
      sums[a] += normal;
      sums[b] += normal;
      sums[c] += normal;
    }
    std::ranges::transform(sums, normals.begin(), Unit<double>);
  }
  std::vector<std::pair<float, Index>> ranked;
  for (Index triangle = 0; triangle < surface.Count(); triangle += 3)
  {
    const auto& [a, b, c] = surface.triangles[triangle];
    const double bend = Squared(normals[a] - normals[b]) + Squared(normals[b] - normals[c]) +
      Squared(normals[c] - normals[a]);
    if (mesh.areas[triangle] > 0)
    {
      ranked.emplace_back(static_cast<float>(bend / mesh.areas[triangle]), triangle);
    }
  }
  std::ranges::sort(ranked);
  Region seeds(ranked.size());
  std::ranges::transform(ranked, seeds.begin(), &std::pair<float, Index>::second);
  return seeds;
}

struct Trial
{
  Shape shape;
  Region triangles;
  double tolerance = 0;
  double area = 0;
  double rms = Infinite;
};

class ScanSearch
{
public:
  ScanSearch(Patchwork& given, const Texture& givenTexture)
    : mesh(given)
    , texture(givenTexture)
    , isTaken(given.surface.Count())
    , isHopeful(given.surface.Count())
  {
    for (Index triangle = 0; triangle < given.surface.Count(); ++triangle)
    {
      this->isTaken[triangle] = given.surface.IsOfCap(triangle);
    }
  }

  /// Takes the faces that stay within `looseness` times the tolerance, and that would grow by less
  /// than `mostGrowth` with twice that.
  void Run(const Region& seeds, double looseness, double mostGrowth, const Monitor& monitor)
  {
    this->baseTolerance = looseness * this->texture.tolerance;
    this->isTried = this->isTaken;
    for (std::size_t at = 0; at < seeds.size(); ++at)
    {
      const Index seed = seeds[at];
      if (this->isTried[seed])
      {
        continue;
      }
      monitor.Progress(static_cast<double>(at) / static_cast<double>(seeds.size()));
      const Region patch = this->mesh.Grow({ seed }, PatchSize,
        [&](Index from, Index to) { return !this->isTaken[to] && this->mesh.IsSoft(from, to); });
      Trial best = patch.size() < FewestTriangles ? Trial() : this->BestAt(patch);
      for (const Index triangle : patch)
      {
        this->isTried[triangle] = this->isTried[triangle] || best.triangles.size() < patch.size();
      }
      const bool isFace = best.triangles.size() >= FewestTriangles && this->IsDistinct(best);
      const double growth = isFace ? this->GrowthOf(best) : Infinite;
      // Among many small patches of a free form, some end sharply by chance.
      const double trust = std::min(1.0, static_cast<double>(best.triangles.size()) / 250);
      const bool isSure = growth < std::lerp(1, mostGrowth, trust);
      for (const Index triangle : best.triangles)
      {
        this->isTried[triangle] = true;
        this->isTaken[triangle] = isSure;
      }
      if (growth < 1.3)
      {
        for (const Index triangle : this->mesh.Grow(best.triangles, 2 * best.triangles.size(),
               [&](Index, Index to) { return !this->isTaken[to]; }))
        {
          this->isHopeful[triangle] = true;
        }
      }
      if (isSure)
      {
        this->faces.push_back({ best.shape, std::move(best.triangles), {} });
      }
    }
  }

  /// Those in and near the trials that passed, or that may pass a milder test.
  Region HopefulOf(Region seeds) const
  {
    std::erase_if(seeds, [&](Index seed) { return !this->isHopeful[seed]; });
    return seeds;
  }

  std::vector<Face> faces;

private:
  Region Within(const Shape& shape, double tolerance, Region from, std::size_t limit = None)
  {
    return this->mesh.Grow(std::move(from), limit,
      [&](Index, Index to) { return !this->isTaken[to] && this->mesh.Fits(to, shape, tolerance); });
  }

  /// Each seed on the rim of a face that was turned down would else grow all of it again.
  bool IsRepeat(const Region& region) const
  {
    const auto tried = std::ranges::count_if(region, [&](Index one) { return this->isTried[one]; });
    return region.size() > 4 * PatchSize && 3 * tried > 2 * std::ssize(region);
  }

  /// Fits and floods in turns.
  Trial Develop(Kind kind, const Region& patch, const Region& start)
  {
    Trial trial;
    const std::optional<Shape> first = FitShape(kind, this->mesh.EvidenceOf(start, EvidenceSize));
    if (!first)
    {
      return trial;
    }
    trial.shape = *first;
    std::size_t before = start.size();
    for (int round = 0; round < 20; ++round)
    {
      // Larger faces have larger errors of form.
      trial.tolerance =
        this->baseTolerance + (this->texture.isAutomatic ? 1e-3 * std::sqrt(trial.area) : 0);
      const auto seed = std::ranges::find_if(patch,
        [&](Index triangle) { return this->mesh.Fits(triangle, trial.shape, trial.tolerance); });
      if (seed == patch.end())
      {
        return {};
      }
      trial.triangles = this->Within(trial.shape, trial.tolerance, { *seed }, 6 * before);
      trial.area = this->mesh.AreaOf(trial.triangles);
      const std::size_t count = trial.triangles.size();
      if (count < FewestTriangles / 2 || this->IsRepeat(trial.triangles))
      {
        return {};
      }
      const Evidence evidence = this->mesh.EvidenceOf(trial.triangles, EvidenceSize + count / 16);
      trial.shape = Refit(trial.shape, evidence.points, 2);
      trial.rms = trial.shape.RmsOf(evidence.points);
      if (round > 0 && count <= before + before / 50)
      {
        break;
      }
      before = count;
    }
    return trial;
  }

  Trial BestAt(const Region& patch)
  {
    Trial best = this->Develop(Kind::Plane, patch, patch);
    // What a plane covers shows a slight curvature better than the patch does.
    const Region start = best.triangles.size() > patch.size() ? best.triangles : patch;
    if (start.size() > 50 * PatchSize && best.rms < 2 * this->texture.noise)
    {
      return best;
    }
    for (const Kind kind : { Kind::Cylinder, Kind::Sphere })
    {
      Trial other = this->Develop(kind, patch, start);
      const bool isBetter = other.area > 1.2 * best.area ||
        (other.area > 0.95 * best.area && other.rms + 1e-3 * other.tolerance < 0.5 * best.rms);
      if (isBetter && this->IsDistinct(other))
      {
        best = std::move(other);
      }
    }
    return best;
  }

  /// The angle that a round face spans, in the way in which it is narrowest.
  double ArcOf(const Trial& trial)
  {
    if (trial.shape.kind == Kind::Sphere)
    {
      return 2 * trial.area / this->mesh.BorderOf(trial.triangles) / trial.shape.radius;
    }
    std::vector<Vector> normals = this->mesh.EvidenceOf(trial.triangles, 4 * EvidenceSize).centers;
    for (Vector& place : normals)
    {
      place = trial.shape.NormalAt(place);
    }
    return std::sqrt(12 * Dot(Spread(normals, MeanOf(normals)).variances, { 1, 1, 1 }));
  }

  /// Blur rounds edges and corners too, over a few voxels.
  bool IsDistinct(const Trial& trial)
  {
    const Evidence evidence = this->mesh.EvidenceOf(trial.triangles, 4 * EvidenceSize);
    const double spacing = this->texture.spacing;
    double facing = 0;
    for (std::size_t at = 0; at < evidence.centers.size(); ++at)
    {
      const Vector& normal = evidence.normals[at];
      facing += Dot(normal, trial.shape.NormalAt(evidence.centers[at])) - 0.8 * Length(normal);
    }
    if (facing < 0)
    {
      // All of a thin part is within the tolerance.
      return false;
    }
    if (trial.shape.kind == Kind::Plane)
    {
      const double width =
        std::sqrt(12 * Spread(evidence.centers, trial.shape.center).variances[1]);
      return width > 2 * spacing || this->texture.noise < 1e-4 * spacing;
    }
    const double arc = this->ArcOf(trial);
    const double radius = trial.shape.radius;
    const bool isWhole = arc > 3;
    const double leastWidth = (trial.shape.kind == Kind::Sphere ? 4 : 3.3) * spacing;
    // A warped plane is not a slice of something huge.
    const bool isCurved = arc > 30 * Degree ||
      (arc > 10 * Degree && trial.rms < 0.2 * this->texture.tolerance && radius < 1 &&
        radius * arc * arc / 8 > std::min(2 * trial.tolerance, 20 * trial.rms));
    return trial.tolerance < 0.25 * radius && isCurved &&
      (isWhole ||
        (radius > (arc > 2.2 ? 2.75 : LeastFillet) * spacing &&
          trial.area > 45 * spacing * spacing && arc * radius > leastWidth));
  }

  /// The ratio of the areas within twice the tolerance and within once. A true face
  /// ends where it ends. A free form leaves any shape slowly, and so has a ratio of 1.26 to 2.
  double GrowthOf(const Trial& trial)
  {
    const std::size_t limit = 4 * trial.triangles.size();
    const auto within = [&](const Region& from, double tolerance, std::size_t most)
    {
      return this->mesh.Grow(
        from, most, [&](Index, Index to) { return this->mesh.Fits(to, trial.shape, tolerance); });
    };
    const Region near = within(trial.triangles, trial.tolerance, limit);
    if (near.size() >= limit)
    {
      return Infinite;
    }
    Region added = within(near, 2 * trial.tolerance, 2 * limit);
    added.erase(added.begin(), added.begin() + std::ssize(near));
    // A fillet runs slowly into the faces beside it.
    std::erase_if(added,
      [&](Index triangle) { return trial.shape.kind != Kind::Plane && this->isTaken[triangle]; });
    return 1 + this->mesh.AreaOf(added) / this->mesh.AreaOf(near);
  }

  Patchwork& mesh;
  const Texture& texture;
  std::vector<bool> isTaken;
  std::vector<bool> isHopeful;
  /// In this run.
  std::vector<bool> isTried;
  double baseTolerance = 0;
};

}

std::vector<Face> FacesOfScan(Patchwork& mesh, const Texture& texture, const Monitor& monitor)
{
  const Region seeds = SeedsOf(mesh);
  ScanSearch search(mesh, texture);
  // A face of poor form is one face if edges bound it, so it comes before any piece of it.
  search.Run(seeds, 1, 1.05, PartOf(monitor, 0, 0.4));
  const Region loose = texture.isAutomatic ? seeds : Region();
  search.Run(loose, 3, 1.03, PartOf(monitor, 0.4, 0.7));
  search.Run(search.HopefulOf(seeds), 1, 1.2, PartOf(monitor, 0.7, 0.9));
  search.Run(search.HopefulOf(loose), 3, 1.08, PartOf(monitor, 0.9, 1));
  return std::move(search.faces);
}

}
