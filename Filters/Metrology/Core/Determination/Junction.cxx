#include "Metrology/Core/Determination/Junction.h"

#include "Common/Core/Math/Quantile.h"
#include "Metrology/Core/Patch.h"

#include <numbers>
#include <unordered_map>
#include <unordered_set>

namespace tomotract::metrology
{
namespace
{

constexpr float GatherRadius = 15;
/// A flat sheet has about 5 vertices for the square of its radius in voxels.
constexpr float MostSheets = 2.5F * 5;
/// A face that begins farther from the anchor has no part in its edge.
constexpr float FaceRadius = 12.5F;
constexpr float ExplainedRadius = 7;
constexpr float JudgingRadius = 10;
/// A face that is farther from a point hardly changes its value.
constexpr float BlurReach = 2.3F;
/// Blur takes the tip of a corner no farther from its faces.
constexpr float DeepestCorner = 1.5F;
constexpr std::size_t LeastJudges = 6;
constexpr float MinCosine = -0.95F;
/// The end of a thicker one is a face like any other.
constexpr float ThickestWall = 7.5F;
constexpr float ThinnestWall = 2.8F;

/// Whether the surface bends across the line where two faces meet, and about as much as their angle
/// makes it.
bool ExplainsBend(const Face::Foot& first, const Face::Foot& second, const Curvature& curvature)
{
  const float cosine = Dot(first.normal, second.normal);
  if (cosine <= MinCosine || cosine >= MaxMeetingCosine)
  {
    return false;
  }
  constexpr float LeastPerRadian = 0.13F;
  const Point along = Unit(Cross(first.normal, second.normal));
  return std::abs(curvature.major) > LeastPerRadian * std::acos(cosine) &&
    std::abs(curvature.Along(along)) < 0.4F * std::abs(curvature.major) + 0.05F &&
    std::abs(Dot(curvature.direction, along)) < 0.4F;
}

/// The share of the blur around a point that lies in a wedge, from the point's depths below its two
/// faces. This is the bivariate normal distribution, by Drezner's integral.
float WedgeShare(float first, float second, float cosine)
{
  constexpr int Steps = 8;
  const float step = std::asin(cosine) / Steps;
  float sum = 0;
  for (int index = 0; index < Steps; ++index)
  {
    const float sine = std::sin((static_cast<float>(index) + 0.5F) * step);
    sum += std::exp(
      -(first * first + second * second - 2 * first * second * sine) / (2 - 2 * sine * sine));
  }
  return Cumulative(first) * Cumulative(second) + sum * step / (2 * std::numbers::pi_v<float>);
}

struct Recess
{
  /// How far a vertex lies within the sharp edge of two faces.
  float depth = 0;
  /// How much of that the blur does not explain.
  float excess = 0;
};

Recess RecessOf(const Face::Foot& first, const Face::Foot& second, bool isConvex)
{
  const float sign = isConvex ? -1 : 1;
  const float a = sign * first.distance;
  const float b = sign * second.distance;
  const float cosine = Dot(first.normal, second.normal);
  const float perDepth = std::sqrt((1 + cosine) / 2);
  const float share = WedgeShare(a, b, cosine);
  constexpr float Step = 0.2F;
  const float slope = (share - WedgeShare(a - Step * perDepth, b - Step * perDepth, cosine)) / Step;
  return { (a + b) / 2 / perDepth, (share - 0.5F) / std::max(slope, 0.02F) };
}

/// The end of a thin wall, the bottom of a narrow slot and the riser of a low step are rounded all
/// across. If one is square to the two parallel faces beside it, a vertex near its middle still
/// tells where it is. This gives two points of it.
std::optional<std::array<Face::Sample, 2>> NarrowFaceAt(
  const BlurredSurface& surface, VertexId vertex, const Face& first, const Face& second)
{
  const Point point = surface.mesh.points[vertex];
  const Face::Foot a = first.BlurredFoot(point);
  const Face::Foot b = second.BlurredFoot(point);
  const float turn = Dot(a.normal, b.normal) > 0 ? -1 : 1;
  const float width = std::abs(a.distance + turn * b.distance);
  const Point across = Unit(a.normal - b.normal * turn);
  const float slant = Dot(surface.normals[vertex], across);
  const Point normal = Unit(surface.normals[vertex] - across * slant);
  if (width < ThinnestWall || width > ThickestWall || std::abs(slant) > 0.7F ||
    std::abs(a.distance - turn * b.distance) > 1.7F ||
    std::abs(surface.curvatures[vertex].Along(Cross(across, normal))) > 0.16F)
  {
    return std::nullopt;
  }
  // Half of the blur lies in material: all of it beyond a face that the vertex is outside of, and
  // between the faces what is behind the narrow one.
  const auto beyond = [](const Face::Foot& foot) { return Cumulative(-std::abs(foot.distance)); };
  const float between = 1 - beyond(a) - beyond(b);
  const float solid = (a.distance > 0 ? beyond(a) : 0) + (b.distance > 0 ? beyond(b) : 0);
  const Point onFace = point + normal * (((0.5F - solid) / between - 0.5F) / Density(0));
  const Point half = across * (width / 2);
  return { { { { onFace + half, normal }, { onFace - half, normal } } } };
}

/// The vertices that are connected to `start` through those that `enters` takes out of a set.
template <typename Enters>
std::vector<VertexId> Connected(const BlurredSurface& surface, VertexId start, Enters&& enters)
{
  std::vector<VertexId> found;
  found.insert(found.end(), enters(start) ? 1 : 0, start);
  for (std::size_t next = 0; next < found.size(); ++next)
  {
    for (const VertexId neighbor : surface.adjacency[found[next]])
    {
      if (enters(neighbor))
      {
        found.push_back(neighbor);
      }
    }
  }
  return found;
}

}

Junction::Junction(
  const BlurredSurface& surface, const Crests& crests, VertexId anchor, float vertexNoise)
  : noise(vertexNoise)
{
  const Point center = surface.mesh.points[anchor];
  const auto distanceOf = [&](VertexId vertex)
  { return Length(surface.mesh.points[vertex] - center); };
  // In a foam, a ball holds much more surface than the faces at one edge have.
  const auto most = static_cast<std::size_t>(
    MostSheets * GatherRadius * GatherRadius * std::pow(std::ranges::max(surface.blur), 2));
  std::unordered_set<VertexId> unsorted(2048);
  const std::vector<VertexId> around = Connected(surface, anchor,
    [&](VertexId vertex)
    {
      return unsorted.size() < most && surface.isFixed[vertex] == 0 &&
        distanceOf(vertex) <= GatherRadius && unsorted.insert(vertex).second;
    });

  std::vector<VertexId> onCrests;
  for (const VertexId start : around)
  {
    if (crests.zones[start] == Crests::Zone::On && distanceOf(start) <= JudgingRadius)
    {
      onCrests.push_back(start);
    }
    if (distanceOf(start) > FaceRadius)
    {
      continue;
    }
    std::vector<VertexId> piece = Connected(surface, start,
      [&](VertexId vertex)
      {
        return crests.zones[vertex] > Crests::Zone::Rounded &&
          surface.BorderDistance(vertex) > 1.5F && unsorted.erase(vertex) > 0;
      });
    std::vector<Face::Sample> samples(piece.size());
    std::ranges::transform(piece, samples.begin(),
      [&](VertexId vertex) {
        return Face::Sample{ surface.mesh.points[vertex], surface.normals[vertex] };
      });
    if (const std::optional<Face> face = Face::Fit(std::move(samples), center, this->noise))
    {
      this->faces.push_back(*face);
    }
  }
  this->AddNarrowFaces(surface, around, center);
  if (!this->Explains(surface, crests, around, center))
  {
    this->faces.clear();
  }
  this->JudgeMeetings(surface, onCrests);
}

bool Junction::Explains(const BlurredSurface& surface, const Crests& crests,
  std::span<const VertexId> around, Point center) const
{
  // Of the vertices on faces, and of those on crests.
  std::array<float, 2> counts{};
  std::array<float, 2> explained{};
  for (const VertexId vertex : around)
  {
    const Point point = surface.mesh.points[vertex];
    const bool isOnCrest = crests.zones[vertex] == Crests::Zone::On;
    if (crests.zones[vertex] == Crests::Zone::Rounded || Length(point - center) > ExplainedRadius)
    {
      continue;
    }
    const std::vector<Near> near = this->FacesNear(point);
    ++counts[isOnCrest];
    // A crest needs two faces, and in a corner they do not bend it as an edge does.
    explained[isOnCrest] += static_cast<float>(isOnCrest
        ? near.size() > 2 ||
          (near.size() == 2 && ExplainsBend(near[0].foot, near[1].foot, surface.curvatures[vertex]))
        : !near.empty() && std::abs(near[0].foot.distance) < 0.02F + 2.5F * this->noise);
  }
  return explained[0] >= 0.85F * counts[0] && explained[1] >= 0.65F * counts[1];
}

void Junction::AddNarrowFaces(
  const BlurredSurface& surface, std::span<const VertexId> around, Point center)
{
  const std::size_t count = this->faces.size();
  for (std::size_t pair = 0; pair < count * count; ++pair)
  {
    const Face first = this->faces[pair / count];
    const Face second = this->faces[pair % count];
    if (pair / count >= pair % count ||
      std::abs(Dot(first.BlurredFoot(center).normal, second.BlurredFoot(center).normal)) <
        -MinCosine)
    {
      continue;
    }
    std::unordered_map<VertexId, std::array<Face::Sample, 2>> onFace;
    for (const VertexId vertex : around)
    {
      if (const auto samples = NarrowFaceAt(surface, vertex, first, second))
      {
        onFace.emplace(vertex, *samples);
      }
    }
    for (const VertexId start : around)
    {
      std::vector<Face::Sample> samples;
      const auto takes = [&](VertexId vertex)
      {
        const auto found = onFace.extract(vertex);
        if (found)
        {
          samples.insert(samples.end(), found.mapped().begin(), found.mapped().end());
        }
        return !found.empty();
      };
      Connected(surface, start, takes);
      if (const std::optional<Face> face =
            Face::Fit(std::move(samples), center, this->noise + 0.01F))
      {
        this->faces.push_back(*face);
      }
    }
  }
}

std::vector<Junction::Near> Junction::FacesNear(Point point) const
{
  std::vector<Near> near;
  for (int face = 0; face < std::ssize(this->faces); ++face)
  {
    if (const Face::Foot foot = this->faces[face].BlurredFoot(point);
        std::abs(foot.distance) < BlurReach)
    {
      near.push_back({ face, foot });
    }
  }
  std::ranges::sort(near, {}, [](const Near& one) { return std::abs(one.foot.distance); });
  // One face may come in two pieces, as around a hole.
  for (std::size_t index = near.size(); index-- > 1;)
  {
    const auto isSame = [&](const Near& other)
    { return Dot(other.foot.normal, near[index].foot.normal) >= MaxMeetingCosine; };
    const auto place = near.begin() + static_cast<std::ptrdiff_t>(index);
    if (std::any_of(near.begin(), place, isSame))
    {
      near.erase(place);
    }
  }
  return near;
}

void Junction::JudgeMeetings(const BlurredSurface& surface, std::span<const VertexId> onCrests)
{
  const std::size_t count = this->faces.size();
  this->meetings.resize(count * count);
  std::vector<std::vector<float>> depths(count * count);
  std::vector<std::vector<float>> excesses(count * count);
  for (const VertexId vertex : onCrests)
  {
    const std::vector<Near> near = this->FacesNear(surface.mesh.points[vertex]);
    if (near.size() == 2 && ExplainsBend(near[0].foot, near[1].foot, surface.curvatures[vertex]))
    {
      const Recess recess =
        RecessOf(near[0].foot, near[1].foot, surface.curvatures[vertex].major > 0);
      const auto [low, high] = std::minmax(near[0].face, near[1].face);
      depths[low * count + high].push_back(recess.depth);
      excesses[low * count + high].push_back(recess.excess);
    }
  }
  for (std::size_t pair = 0; pair < this->meetings.size(); ++pair)
  {
    if (depths[pair].size() >= LeastJudges)
    {
      const float depth = Median(depths[pair]);
      const float excess = Median(excesses[pair]);
      const float allowed = 0.03F + 0.06F * depth + 2 * this->noise;
      // An edge so slight that any rounding would pass tells nothing.
      const bool isSharp = excess < allowed && excess > -2.5F * allowed && depth > 1.8F * allowed;
      this->meetings[pair] = isSharp ? Meeting::Sharp : Meeting::Rounded;
      this->hasFillet =
        this->hasFillet || (excess >= allowed && excess < depth / 2 && depth > 0.8F);
    }
  }
}

int Junction::FaceOf(const BlurredSurface& surface, VertexId vertex, Crests::Zone zone) const
{
  std::vector<Near> near = this->FacesNear(surface.mesh.points[vertex]);
  const Point normal = surface.normals[vertex];
  if (near.empty())
  {
    return -1;
  }
  // At a saddle, a face's plane goes on across another face. The normal tells them apart.
  const auto misfit = [&](const Near& one)
  { return std::abs(one.foot.distance) - Dot(normal, one.foot.normal); };
  std::swap(near.front(), *std::ranges::min_element(near, {}, misfit));
  const Near& own = near.front();
  const bool liesOnIt =
    std::abs(own.foot.distance) < 0.04F + 3 * this->noise && Dot(normal, own.foot.normal) > 0.95F;

  bool meetsSharply = false;
  bool meetsRoundly = false;
  for (auto first = near.begin(); first != near.end(); ++first)
  {
    for (auto second = first + 1; second != near.end(); ++second)
    {
      const Meeting meeting = this->MeetingOf(first->face, second->face);
      meetsSharply = meetsSharply || (meeting == Meeting::Sharp && first == near.begin());
      meetsRoundly = meetsRoundly || meeting == Meeting::Rounded;
    }
  }
  if (zone == Crests::Zone::Beside || near.size() == 1)
  {
    return liesOnIt ? own.face : -1;
  }
  if (!meetsSharply || meetsRoundly || std::abs(own.foot.distance) > DeepestCorner)
  {
    return liesOnIt ? own.face : -1;
  }
  // The edge may end here, at a face that was not found.
  if (near.size() == 2 && !liesOnIt)
  {
    const Point along = Unit(Cross(near[0].foot.normal, near[1].foot.normal));
    const bool isConvex = near[0].foot.distance + near[1].foot.distance < 0;
    if (std::abs(Dot(normal, along)) > 0.3F + 3 * this->noise ||
      std::abs(RecessOf(near[0].foot, near[1].foot, isConvex).excess) > 0.25F + 4 * this->noise)
    {
      return -1;
    }
  }
  return own.face;
}

}
