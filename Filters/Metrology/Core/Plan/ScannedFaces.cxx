#include "Metrology/Core/Plan/ScannedFaces.h"

#include "Common/Core/Blocks.h"
#include "Common/Core/Math/Quantile.h"
#include "Common/Core/Mesh/Adjacency.h"
#include "Common/Core/MonitorPart.h"
#include "Common/Core/Parallel.h"
#include "Metrology/Core/CellKeys.h"
#include "Metrology/Core/Inspection/Statistics.h"

#include <numeric>
#include <random>

namespace tomotract::inspection
{
namespace
{

constexpr int NoFace = -1;
/// In spacings.
constexpr double UsualCutoff = 10;
constexpr double LeastMargin = 2.5;
/// Of ISO 16610's Gaussian filter, whose standard deviation this is for a cutoff of 1.
constexpr double WidthPerCutoff = 0.1874;
/// Of a face's area. With less, it counts as missing.
constexpr double LeastCover = 0.6;
constexpr std::size_t FewestSpots = 8;

using Heights = std::array<float, Trials>;

/// The model's face for each point of the part.
std::vector<int> AssignPoints(const Surface& part, const Adjacency& adjacency,
  const Reference& reference, const ModelFaces& model, double spacing, const Monitor& monitor)
{
  const double reach = std::max(5 * spacing, 0.03 * reference.GetSurface().Extent().Diagonal());
  const std::vector<Vector> normals = part.PointNormals();
  std::vector<int> faces(part.points.size(), NoFace);
  ForBlocks(
    faces.size(), 2048,
    [&](std::size_t first, std::size_t end)
    {
      Foot foot;
      for (std::size_t at = first; at < end; ++at)
      {
        foot = Squared(normals[at]) > 0
          ? reference.FacingFootOf(part.points[at], normals[at], reach, foot.triangle)
          : Foot();
        const Vector normal =
          foot.triangle == None ? Vector{} : Unit(reference.GetSurface().AreaNormal(foot.triangle));
        // A point of a round face that lies off its place goes to where the model faces as it does.
        const double aside = foot.triangle == None ||
            model.All().at(model.FaceOfTriangle(foot.triangle)).shape.kind != Kind::Plane
          ? 0
          : Length(Cross(part.points[at] - foot.point, normal));
        if (Dot(normal, normals[at]) > 0.7 && foot.squaredGap < reach * reach && aside < reach / 2)
        {
          faces[at] = model.FaceOfTriangle(foot.triangle);
        }
      }
    },
    monitor);

  // What one face surrounds is a flaw of it, however steep.
  std::vector<bool> isSeen(faces.size());
  for (Index seed = 0; seed < faces.size(); ++seed)
  {
    std::vector<Index> island(isSeen[seed] ? 0 : 1, seed);
    std::set<int> around;
    isSeen[seed] = true;
    for (std::size_t next = 0; next < island.size(); ++next)
    {
      for (const Index neighbor : adjacency[island[next]])
      {
        const bool isAlike = faces[neighbor] == faces[seed];
        island.insert(island.end(), isAlike && !isSeen[neighbor] ? 1 : 0, neighbor);
        isSeen[neighbor] = isSeen[neighbor] || isAlike;
        around.insert(isAlike ? faces[seed] : faces[neighbor]);
      }
    }
    around.erase(faces[seed]);
    if (around.size() == 1 && *around.begin() != NoFace &&
      (faces[seed] == NoFace || island.size() < 20))
    {
      std::ranges::for_each(island, [&](Index point) { faces[point] = *around.begin(); });
    }
  }
  return faces;
}

/// For each point, the way to another face, but at most `most`.
std::vector<float> DepthsWithin(
  const Surface& part, const Adjacency& adjacency, std::span<const int> faces, double most)
{
  std::vector<float> depths(faces.size(), static_cast<float>(most));
  std::vector<Index> front;
  for (Index point = 0; point < faces.size(); ++point)
  {
    if (std::ranges::any_of(
          adjacency[point], [&](Index other) { return faces[other] != faces[point]; }))
    {
      depths[point] = 0;
      front.push_back(point);
    }
  }
  for (std::size_t next = 0; next < front.size(); ++next)
  {
    for (const Index other : adjacency[front[next]])
    {
      const auto depth = static_cast<float>(
        depths[front[next]] + Length(part.points[other] - part.points[front[next]]));
      front.insert(front.end(), depth < depths[other] ? 1 : 0, other);
      depths[other] = std::min(depths[other], depth);
    }
  }
  return depths;
}

/// Of the bodies that have a face of the model, which dust and a fixture do not.
std::vector<Vector> FarthestPoints(const Surface& part, const Adjacency& adjacency,
  std::span<const int> faces, const Reference& reference, double least)
{
  std::vector<bool> isSeen(faces.size());
  std::vector<Index> points;
  for (Index point = 0; point < faces.size(); ++point)
  {
    isSeen[point] = faces[point] != NoFace;
    points.insert(points.end(), isSeen[point] ? 1 : 0, point);
  }
  for (std::size_t next = 0; next < points.size(); ++next)
  {
    for (const Index other : adjacency[points[next]])
    {
      points.insert(points.end(), isSeen[other] ? 0 : 1, other);
      isSeen[other] = true;
    }
  }
  std::vector<std::pair<double, Vector>> gaps(points.size());
  ForEach(points.size(),
    [&](std::size_t at)
    {
      const Vector& point = part.points[points[at]];
      const bool isNear = reference.FootOf(point, None, least).triangle != None;
      gaps[at] = { isNear ? 0 : reference.FootOf(point).squaredGap, point };
    });
  std::erase_if(gaps, [](const auto& gap) { return gap.first == 0; });
  std::ranges::sort(gaps, std::greater());
  constexpr std::size_t Most = 200;
  std::vector<Vector> farthest(std::min(gaps.size(), Most));
  std::ranges::transform(
    std::span(gaps).first(farthest.size()), farthest.begin(), &std::pair<double, Vector>::second);
  return farthest;
}

/// Twice its area over the length of its border, which is the width of a strip.
double WidthOf(const Primitive& face, const Surface& model)
{
  std::set<std::pair<Index, Index>> border;
  for (const Index triangle : face.triangles)
  {
    for (int edge = 0; edge < 3; ++edge)
    {
      const std::pair<Index, Index> ends =
        std::minmax(model.triangles[triangle][edge], model.triangles[triangle][(edge + 1) % 3]);
      if (border.erase(ends) == 0)
      {
        border.insert(ends);
      }
    }
  }
  double length = 0;
  for (const auto& [from, to] : border)
  {
    length += Length(model.points[to] - model.points[from]);
  }
  return std::min(2 * face.area / length, 2 * face.shape.LeastRadius());
}

/// The points of a face, averaged in the cells of a grid.
class Cells
{
public:
  Cells(const Surface& part, std::span<const double> areas, std::span<const Index> points,
    const Primitive& face, const Reference& reference, double cellSide)
    : side(cellSide)
  {
    std::vector<Vector> places(points.size());
    std::ranges::transform(points, places.begin(), [&](Index point) { return part.points[point]; });
    const Shape own = face.isFreeForm ? Shape() : Refit(face.shape, places, 20);
    const auto spotOf = [&](const Vector& place)
    {
      const Foot foot = face.isFreeForm ? reference.FootOf(place) : Foot();
      return face.isFreeForm
        ? Spot{ foot.point, Unit(reference.GetSurface().AreaNormal(foot.triangle)) }
        : Spot{ place - own.GradientAt(place) * own.Gap(place), own.NormalAt(place) };
    };
    struct Sums
    {
      Vector place{};
      double height = 0;
      double area = 0;
    };
    std::map<metrology::CellKey, Sums> sums;
    this->corner = BoundsOf(places).low;
    for (std::size_t at = 0; at < places.size(); ++at)
    {
      const Spot spot = spotOf(places[at]);
      Sums& sum = sums[metrology::KeyOf(
        As<std::int64_t>((spot.point - this->corner) * (1 / this->side) + Vector{ 9, 9, 9 }))];
      const double area = areas[points[at]];
      sum = { sum.place + spot.point * area,
        sum.height + area * Dot(places[at] - spot.point, spot.normal), sum.area + area };
    }
    std::mt19937_64 engine(points.size());
    for (const auto& [key, sum] : sums)
    {
      this->keys.push_back(key);
      this->weights.push_back(sum.area);
      Spot& spot = this->spots.emplace_back(spotOf(sum.place * (1 / sum.area)));
      // Any distribution will do, since the filter adds many up.
      std::ranges::generate(spot.heights,
        [&]
        {
          return static_cast<float>(
            (static_cast<double>(engine() >> 11) * 0x1p-53 - 0.5) * std::sqrt(12 / sum.area));
        });
      spot.heights[0] = static_cast<float>(sum.height / sum.area);
    }
  }

  /// The heights of all trials, through a Gaussian of this standard deviation.
  std::vector<Heights> Filtered(double width) const
  {
    // A cell is a filter itself.
    const double variance =
      std::max(width * width - this->side * this->side / 12, 1e-4 * this->side * this->side);
    const auto reach = static_cast<std::int64_t>(std::ceil(2.7 * std::sqrt(variance) / this->side));
    std::vector<Heights> filtered(this->spots.size());
    ForEach(filtered.size(),
      [&](std::size_t at)
      {
        const Spot& own = this->spots[at];
        Heights sum{};
        float total = 0;
        metrology::ForKeysIn(this->keys, Grown(metrology::CellsAround(this->keys[at]), reach - 1),
          [&](std::size_t near)
          {
            const Spot& other = this->spots[near];
            const auto weight = static_cast<float>(Dot(own.normal, other.normal) > -0.5
                ? this->weights[near] * std::exp(-Squared(other.point - own.point) / (2 * variance))
                : 0);
            std::ranges::transform(sum, other.heights, sum.begin(),
              [=](float before, float height) { return before + weight * height; });
            total += weight;
          });
        std::ranges::transform(
          sum, filtered[at].begin(), [=](float value) { return value / total; });
      });
    return filtered;
  }

  /// Trial 0 has the heights, and the others white noise whose mean over a unit of area has a
  /// variance of 1.
  std::vector<Spot> spots;
  std::vector<double> weights;

private:
  double side;
  Vector corner{};
  std::vector<metrology::CellKey> keys;
};

/// What the waves between two widths hold, in the scan and in the white noise. Form has few such.
struct Ripples
{
  void Add(std::span<const Heights> fine, std::span<const Heights> coarse)
  {
    for (std::size_t at = 0; at < fine.size(); ++at)
    {
      this->seen.push_back(std::abs(fine[at][0] - coarse[at][0]));
      this->simulated.push_back(
        std::abs(fine[at][1 + at % (Trials - 1)] - coarse[at][1 + at % (Trials - 1)]));
    }
  }

  double NoiseScale()
  {
    return this->seen.empty() ? 0 : Median(this->seen) / Median(this->simulated);
  }

  std::vector<float> seen;
  std::vector<float> simulated;
};

/// The standard deviation of what moves a whole face, beyond the mean of its own noise: the grays
/// on both sides are measured too, and the pull of blur on a round face is known only so well.
double ShiftOf(const Primitive& face, double area, double noise, double spacing, double blur)
{
  constexpr double OfGrays = 2.3;
  constexpr double OfPull = 0.025;
  constexpr double LeastShift = 0.0007;
  const double pull = std::pow(blur * spacing, 2) /
    (face.shape.LeastRadius() * (face.shape.kind == Kind::Sphere ? 1 : 2));
  return std::hypot(OfGrays * noise / std::sqrt(area), OfPull * pull, LeastShift * spacing);
}

}

ScannedFaces::ScannedFaces(const Surface& part, const Reference& reference, const ModelFaces& model,
  const std::set<int>& wanted, const ScanSettings& settings, const Monitor& monitor)
  : spacing(std::sqrt(3 * part.Area() / part.Count()))
  , cutoff(settings.cutoff.value_or(UsualCutoff * this->spacing))
{
  const Adjacency adjacency(part);
  const std::vector<int> faceOf =
    AssignPoints(part, adjacency, reference, model, this->spacing, PartOf(monitor, 0, 0.6));
  const double margin = this->spacing * std::max(LeastMargin, 3 * settings.blur);
  const std::vector<float> depths = DepthsWithin(part, adjacency, faceOf, margin);
  this->strays = FarthestPoints(part, adjacency, faceOf, reference, 0.6 * margin);
  const std::vector<double> areas = PointAreas(part);
  std::map<int, std::vector<Index>> pointsOf;
  for (Index point = 0; point < faceOf.size(); ++point)
  {
    pointsOf[faceOf[point]].push_back(point);
  }

  // All faces tell the noise, so that a value's uncertainty does not depend on the rest of the
  // plan.
  const double usualWidth = WidthPerCutoff * UsualCutoff * this->spacing;
  const double width = WidthPerCutoff * this->cutoff;
  Ripples ripples;
  std::map<int, double> areaOf;
  double done = 0;
  for (const auto& [id, nominal] : model.All())
  {
    monitor.Progress(0.6 + 0.4 * done++ / static_cast<double>(model.All().size()));
    std::vector<Index>& points = pointsOf[id];
    double found = 0;
    std::vector<float> own{ 0 };
    for (const Index point : points)
    {
      found += areas[point];
      own.push_back(depths[point]);
    }
    // A narrow face keeps the inner half of its points.
    const float least = std::max(Median(own), static_cast<float>(0.8 * this->spacing));
    std::erase_if(points, [&](Index point) { return depths[point] < least; });
    ScannedFace face;
    if (const bool isCovered = found >= LeastCover * nominal.area;
        !isCovered || points.size() < 4 * FewestSpots)
    {
      face.isTooSmall = isCovered || WidthOf(nominal, reference.GetSurface()) < 2 * margin;
      face.flaw = face.isTooSmall ? "is not found, and is very small for the scan's voxels"
                                  : "is not found: the scan has " +
          std::to_string(std::lround(100 * found / nominal.area)) + "% of it near its place";
      this->faces[id] = std::move(face);
      continue;
    }
    const auto cellsFor = [&](double deviation)
    {
      return Cells(part, areas, points, nominal, reference,
        std::max(0.8 * std::min(deviation, std::sqrt(found) / 12), 0.3 * this->spacing));
    };
    Cells cells = cellsFor(usualWidth);
    std::vector<Heights> heights = cells.Filtered(usualWidth);
    ripples.Add(heights, cells.Filtered(1.5 * usualWidth));
    if (wanted.contains(id))
    {
      if (settings.cutoff)
      {
        cells = cellsFor(width);
        heights = cells.Filtered(std::min(width, std::sqrt(found)));
      }
      areaOf[id] = std::accumulate(cells.weights.begin(), cells.weights.end(), 0.0);
      face.spots = std::move(cells.spots);
      for (std::size_t at = 0; at < heights.size(); ++at)
      {
        face.spots[at].heights = heights[at];
      }
    }
    this->faces[id] = std::move(face);
  }

  // Determining the surface has smoothed some of the ripples away.
  constexpr double Smoothed = 1.35;
  const double noise = Smoothed * ripples.NoiseScale();
  for (const auto& [id, area] : areaOf)
  {
    const double shift = ShiftOf(model.All().at(id), area, noise, this->spacing, settings.blur);
    // Even steps in an order of each face's own, so that so few trials have just that deviation.
    std::array<double, Trials> shifts{};
    for (std::size_t trial = 1; trial < Trials; ++trial)
    {
      const std::size_t rank = (trial * (1 + static_cast<std::size_t>(id) % (Trials - 2)) +
                                 7 * static_cast<std::size_t>(id)) %
        (Trials - 1);
      shifts[trial] =
        shift * std::sqrt(12.0) * ((static_cast<double>(rank) + 0.5) / (Trials - 1) - 0.5);
    }
    for (Spot& spot : this->faces[id].spots)
    {
      for (std::size_t trial = 1; trial < Trials; ++trial)
      {
        spot.heights[trial] =
          static_cast<float>(spot.heights[0] + noise * spot.heights[trial] + shifts[trial]);
      }
    }
  }
}

ScannedFaces::ScannedFaces(
  const ScannedFaces& given, const Symmetry& symmetry, const std::set<int>& wanted)
  : spacing(given.spacing)
  , cutoff(given.cutoff)
  , strays(given.strays)
{
  std::ranges::transform(this->strays, this->strays.begin(), symmetry.pose);
  for (const auto& [from, to] : symmetry.images)
  {
    const ScannedFace& face = given.faces.at(from);
    this->faces[to] = wanted.contains(to) ? face : ScannedFace{ face.flaw, face.isTooSmall, {} };
    for (Spot& spot : this->faces[to].spots)
    {
      spot.point = symmetry.pose(spot.point);
      spot.normal = symmetry.pose.rotation * spot.normal;
    }
  }
}

}
