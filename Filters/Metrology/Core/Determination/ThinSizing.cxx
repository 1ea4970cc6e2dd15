#include "Metrology/Core/Determination/ThinSizing.h"

#include "Common/Core/Math/Box.h"
#include "Common/Core/Math/Quantile.h"
#include "Metrology/Core/Contouring.h"
#include "Metrology/Core/Determination/Profiles.h"
#include "Metrology/Core/Specks.h"

#include <numeric>
#include <utility>

namespace tomotract::metrology
{
namespace
{

/// The rim of a wall shows no crest, and follows the two sides.
void DrawRimsAlong(
  const BlurredSurface& surface, std::vector<float> trusts, std::vector<Point>& moves)
{
  const int rings = 1 + static_cast<int>(std::lround(2 * std::ranges::max(surface.blur)));
  std::vector<VertexId> near;
  std::vector<bool> isNear(trusts.size());
  for (VertexId vertex = 0; vertex < trusts.size(); ++vertex)
  {
    isNear[vertex] = trusts[vertex] > 0;
    near.insert(near.end(), isNear[vertex] ? 1 : 0, vertex);
  }
  for (std::size_t ring = 0, next = 0; std::cmp_less(ring, rings); ++ring)
  {
    for (const std::size_t end = near.size(); next < end; ++next)
    {
      for (const VertexId neighbor : surface.adjacency[near[next]])
      {
        if (!isNear[neighbor] && std::abs(surface.curvatures[neighbor].major) > 0.2F)
        {
          isNear[neighbor] = true;
          near.push_back(neighbor);
        }
      }
    }
  }
  // A face that passes only here and there would get pits.
  for (int round = 0; round < 2; ++round)
  {
    const std::vector<float> before = trusts;
    for (const VertexId vertex : near)
    {
      float sum = 0;
      for (const VertexId neighbor : surface.adjacency[vertex])
      {
        sum += before[neighbor];
      }
      trusts[vertex] =
        std::min(before[vertex], 1.3F * sum / static_cast<float>(surface.adjacency[vertex].size()));
    }
  }
  std::vector<Point> own(near.size());
  std::ranges::transform(near, own.begin(), [&](VertexId vertex) { return moves[vertex]; });
  for (int round = 0; round < 2 * rings; ++round)
  {
    for (std::size_t at = 0; at < near.size(); ++at)
    {
      Point sum{};
      for (const VertexId neighbor : surface.adjacency[near[at]])
      {
        sum += moves[neighbor];
      }
      const Point mean = sum * (1 / static_cast<float>(surface.adjacency[near[at]].size()));
      // Even a sure one gives its neighbors a say, which evens out noise.
      moves[near[at]] = Mix(mean, own[at], 0.7F * trusts[near[at]] * trusts[near[at]]);
    }
  }
}

/// In blurs. Larger bodies are sized better by their edges.
constexpr float LargestSmall = 5.5F;
/// From an edge to where blur has left none of it, and the depth over which the gray there is read.
constexpr float Tail = 3.2F;
constexpr float Beyond = 1;

struct SmallBody
{
  Box bounds;
  bool isCut = false;
  std::vector<Triangle> triangles;
  /// Negative for a pore.
  float volume = 0;
  float scale = 1;
};

/// The part of a body that one triangle makes with its center.
struct Sector
{
  /// In voxels, and one blur long.
  Point way{};
  float radius = 0;
  float solidAngle = 0;
  float volume = 0;
  float background = 0;
};

/// The volume that the gray shows, over that of the mesh. Directions in which something else lies
/// near are left out of both.
float VolumeRatioOf(const SmallBody& body, const Mesh& mesh, const Patch& patch,
  const EdgeSurvey& survey, float noise)
{
  constexpr std::size_t MostSectors = 300;
  const Point center = body.bounds.Middle();
  const Point perBlur{ 1 / survey.blur[0], 1 / survey.blur[1], 1 / survey.blur[2] };
  std::vector<Sector> sectors;
  std::vector<float> backgrounds;
  float turned = 0;
  float facing = 0;
  for (std::size_t at = 0; at < body.triangles.size();
       at += body.triangles.size() / MostSectors + 1)
  {
    const auto corner = [&](int index)
    { return Scaled(mesh.points[body.triangles[at][index]] - center, perBlur); };
    const Point middle = (corner(0) + corner(1) + corner(2)) * (1.0F / 3);
    const float radius = std::max(Length(middle), 1e-3F);
    const Point way = Scaled(Unit(middle), survey.blur);
    const float cone =
      Dot(corner(0), Cross(corner(1), corner(2))) / 2 * (body.volume < 0 ? -1.0F : 1.0F);
    backgrounds.push_back((patch.Sample(center + way * (radius + Tail)) +
                            patch.Sample(center + way * (radius + Tail + Beyond))) /
      2);
    // By Van Oosterom and Strackee.
    const auto term = [&](int index)
    { return Length(corner(index)) * Dot(corner((index + 1) % 3), corner((index + 2) % 3)); };
    const float angle = 2 *
      std::atan2(2 * cone,
        Length(corner(0)) * Length(corner(1)) * Length(corner(2)) + term(0) + term(1) + term(2));
    sectors.push_back({ way, radius, angle, cone / 3, backgrounds.back() });
    (cone < 0 ? turned : facing) += std::abs(sectors.back().solidAngle);
  }
  const float usual = Median(backgrounds);
  std::erase_if(sectors,
    [&](const Sector& sector) { return std::abs(sector.background - usual) > 0.02F + noise; });
  float angle = 0;
  float background = 0;
  float ofMesh = 0;
  for (const Sector& sector : sectors)
  {
    angle += sector.solidAngle;
    background += sector.solidAngle * sector.background;
    ofMesh += sector.volume;
  }
  if (turned > 0.05F * facing || angle < 0.2F * facing)
  {
    return 1;
  }
  background /= angle;
  float gray = 0;
  for (const Sector& sector : sectors)
  {
    constexpr int Steps = 12;
    const float step = (sector.radius + Tail) / Steps;
    for (int index = 0; index < Steps; ++index)
    {
      const float radius = (static_cast<float>(index) + 0.5F) * step;
      gray += sector.solidAngle * radius * radius * step *
        (patch.Sample(center + sector.way * radius) - background);
    }
  }
  // Only a body that is large enough shows at its middle that it is filled with something else.
  const float radius = std::cbrt(3 * ofMesh / angle);
  const float seen = (patch.Sample(center) - background) /
    (radius > 3 ? 2 * Cumulative(radius) - 1 - 2 * radius * Density(radius) : 1);
  const float usualContrast = (body.volume < 0 ? survey.air : survey.material) - background;
  const bool isUsual =
    radius > 3 ? std::abs(seen / usualContrast - 1) < 0.06F + noise : seen / usualContrast < 1.06F;
  const float ratio = gray / (isUsual ? usualContrast : seen) / ofMesh;
  return std::isfinite(ratio) && (isUsual || radius > 3) ? std::clamp(ratio, 0.02F, 8.0F) : 1;
}

}

void AimAtThinFaces(const Volume& volume, const ScanLevels& levels, const EdgeSurvey& survey,
  const BlurredSurface& surface, std::span<const std::int8_t> thin, std::vector<Point>& targets,
  const Monitor& monitor)
{
  if (std::ranges::all_of(thin, [](std::int8_t sign) { return sign == 0; }))
  {
    return;
  }
  std::vector<float> trusts(thin.size());
  std::vector<Point> moves(thin.size());
  ForProfiles(
    volume, levels, surface, monitor, [&](VertexId vertex) { return thin[vertex] != 0; },
    [&](VertexId vertex, const EdgeProfile& profile)
    {
      const auto [depth, trust, flatness] =
        profile.FindCrest(thin[vertex], thin[vertex] > 0 ? survey.material : survey.air);
      if (trust > 0)
      {
        const Point normal = surface.normals[vertex];
        trusts[vertex] = trust;
        moves[vertex] = normal *
          (Dot(surface.mesh.points[vertex] - targets[vertex], normal) * (1 - flatness) - depth);
      }
    });
  DrawRimsAlong(surface, std::move(trusts), moves);
  std::ranges::transform(
    targets, moves, targets.begin(), [](Point target, Point move) { return target + move; });
}

void SizeSmallBodies(const Volume& volume, const ScanLevels& levels, const EdgeSurvey& survey,
  const SurfaceOptions& options, Mesh& mesh)
{
  const float largest = options.prefersVolumes ? 2 * LargestSmall : LargestSmall;
  const std::vector<VertexId> shellOf = ShellsOf(mesh);
  std::vector<SmallBody> bodies(shellOf.empty() ? 0 : std::ranges::max(shellOf) + 1);
  for (VertexId vertex = 0; vertex < shellOf.size(); ++vertex)
  {
    SmallBody& body = bodies[shellOf[vertex]];
    body.bounds.Add(mesh.points[vertex]);
    body.isCut = body.isCut || IsOnCap(mesh.points[vertex], volume.Grid().size);
  }
  const auto isWithin = [&](const SmallBody& body, float radius)
  {
    const Point spare = survey.blur * (2 * radius) - (body.bounds.high - body.bounds.low);
    return std::ranges::min(spare) > 0;
  };
  std::vector<Point> centers(bodies.size(), { std::nanf(""), 0, 0 });
  for (std::size_t shell = 0; shell < bodies.size(); ++shell)
  {
    centers[shell] = !bodies[shell].isCut && isWithin(bodies[shell], largest)
      ? bodies[shell].bounds.Middle()
      : centers[shell];
  }
  for (const Triangle& triangle : mesh.triangles)
  {
    const VertexId shell = shellOf[triangle[0]];
    bodies[shell].volume += Dot(mesh.points[triangle[0]] - bodies[shell].bounds.Middle(),
                              AreaNormal(mesh.points, triangle)) /
      6;
    if (!std::isnan(centers[shell][0]))
    {
      bodies[shell].triangles.push_back(triangle);
    }
  }
  const auto inPatch = [&](const Patch& patch, std::span<const VertexId> shells)
  {
    for (const VertexId shell : shells)
    {
      const float ratio = VolumeRatioOf(bodies[shell], mesh, patch, survey, levels.TextureShare());
      // The edges of a larger one are right to a few percent. If its gray says otherwise, it is no
      // round body.
      if (isWithin(bodies[shell], LargestSmall) || std::abs(ratio - 1.02F) < 0.04F)
      {
        bodies[shell].scale = std::cbrt(ratio);
        bodies[shell].volume *= ratio;
      }
    }
  };
  const float reach = (1.8F * largest + Tail + Beyond) * std::ranges::max(survey.blur);
  ForPatchesAround(volume, levels, centers, static_cast<int>(std::ceil(reach)), inPatch, {});
  for (VertexId vertex = 0; vertex < shellOf.size(); ++vertex)
  {
    if (const SmallBody& body = bodies[shellOf[vertex]]; body.scale != 1)
    {
      mesh.points[vertex] = Mix(body.bounds.Middle(), mesh.points[vertex], body.scale);
    }
  }
  if (std::erase_if(mesh.triangles,
        [&](const Triangle& triangle)
        { return std::abs(bodies[shellOf[triangle[0]]].volume) < options.smallestVolume; }) > 0)
  {
    DropUnusedPoints(mesh);
  }
}

}
