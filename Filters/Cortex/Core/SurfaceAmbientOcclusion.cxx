#include "Cortex/Core/SurfaceAmbientOcclusion.h"

#include "Common/Core/Blocks.h"
#include "Common/Core/Errors.h"
#include "Common/Core/Mesh/EmbreeScene.h"

#include <algorithm>
#include <limits>
#include <numbers>

namespace tomotract::cortex
{
namespace
{

constexpr int PacketSize = 8;
constexpr float Infinity = std::numeric_limits<float>::infinity();
/// How far above its point a ray starts, in a mesh that reaches 1: some tens of rounding errors.
constexpr float Lift = 4e-6F;
constexpr std::size_t RaysInJob = 1 << 15;

/// Directions about the z axis that lie close together, so that they visit the same boxes.
struct Bundle
{
  std::array<float, PacketSize> x{};
  std::array<float, PacketSize> y{};
  std::array<float, PacketSize> z{};
  int count = 0;
};

/// Centered, and scaled to reach 1, so that one Lift suits any unit and any place.
Mesh InUnitBox(Mesh mesh)
{
  Point center{};
  float reach = 0;
  for (int axis = 0; axis < 3; ++axis)
  {
    const auto [low, high] =
      std::ranges::minmax(mesh.points, {}, [&](const Point& point) { return point[axis]; });
    center[axis] = (low[axis] + high[axis]) / 2;
    reach = std::max(reach, (high[axis] - low[axis]) / 2);
  }
  for (Point& point : mesh.points)
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      point[axis] = reach > 0 ? (point[axis] - center[axis]) / reach : 0;
    }
  }
  return mesh;
}

/// Halves the directions across their widest axis until each part fills a bundle.
void AddBundles(std::span<Point> directions, std::vector<Bundle>& bundles)
{
  if (directions.size() <= PacketSize)
  {
    Bundle& bundle = bundles.emplace_back();
    for (const Point& direction : directions)
    {
      bundle.x[bundle.count] = direction[0];
      bundle.y[bundle.count] = direction[1];
      bundle.z[bundle.count++] = direction[2];
    }
    return;
  }
  Point widths{};
  for (int axis = 0; axis < 3; ++axis)
  {
    const auto [low, high] =
      std::ranges::minmax(directions, {}, [&](const Point& point) { return point[axis]; });
    widths[axis] = high[axis] - low[axis];
  }
  const auto widest = std::ranges::max_element(widths) - widths.begin();
  std::ranges::sort(directions, {}, [&](const Point& point) { return point[widest]; });
  const std::size_t half = (directions.size() + PacketSize - 1) / PacketSize / 2 * PacketSize;
  AddBundles(directions.first(half), bundles);
  AddBundles(directions.subspan(half), bundles);
}

double GoldenAngle(std::size_t turns)
{
  return 2 * std::numbers::pi * std::fmod(static_cast<double>(turns) * std::numbers::phi, 1);
}

/// A sunflower's spiral covers the disk evenly. Raised onto the hemisphere, it has the cosine
/// distribution.
std::vector<Bundle> CosineDirections(int rays)
{
  std::vector<Point> directions(rays);
  for (int ray = 0; ray < rays; ++ray)
  {
    const double share = (ray + 0.5) / rays;
    directions[ray] = { static_cast<float>(std::sqrt(share) * std::cos(GoldenAngle(ray))),
      static_cast<float>(std::sqrt(share) * std::sin(GoldenAngle(ray))),
      static_cast<float>(std::sqrt(1 - share)) };
  }
  std::vector<Bundle> bundles;
  AddBundles(directions, bundles);
  return bundles;
}

/// Two tangents and the normal.
std::array<Point, 3> TurnedFrame(const Point& normal, double angle)
{
  const Point first =
    Unit(Cross(normal, std::abs(normal[0]) < 0.5F ? Point{ 1, 0, 0 } : Point{ 0, 1, 0 }));
  const Point tangent = static_cast<float>(std::cos(angle)) * first +
    static_cast<float>(std::sin(angle)) * Cross(normal, first);
  return { tangent, Cross(normal, tangent), normal };
}

/// One direction with a component that all but vanishes makes other rays of its stream miss.
float OffZero(float component)
{
  constexpr float Least = 1e-12F;
  return std::abs(component) < Least ? Least : component;
}

void Aim(
  const Point& origin, const std::array<Point, 3>& frame, const Bundle& bundle, RTCRay8& rays)
{
  for (int lane = 0; lane < PacketSize; ++lane)
  {
    const Point direction =
      bundle.x[lane] * frame[0] + bundle.y[lane] * frame[1] + bundle.z[lane] * frame[2];
    rays.org_x[lane] = origin[0];
    rays.org_y[lane] = origin[1];
    rays.org_z[lane] = origin[2];
    rays.dir_x[lane] = OffZero(direction[0]);
    rays.dir_y[lane] = OffZero(direction[1]);
    rays.dir_z[lane] = OffZero(direction[2]);
    // Embree skips a ray that ends before it starts.
    rays.tfar[lane] = lane < bundle.count ? Infinity : -Infinity;
    rays.mask[lane] = ~0U;
  }
}

std::int64_t CountOpen(RTCScene scene, std::span<RTCRay8> packets)
{
  TestOcclusion(scene, packets);
  std::int64_t open = 0;
  for (const RTCRay8& rays : packets)
  {
    open += std::ranges::count(rays.tfar, Infinity);
  }
  return open;
}

}

std::vector<float> AmbientOcclusion(
  const Mesh& mesh, std::span<const Point> normals, int rays, const Monitor& monitor)
{
  if (rays < 1 || normals.size() != mesh.points.size())
  {
    throw Error("Ambient occlusion needs at least one ray, and a normal for each point.");
  }
  std::vector<float> shares(mesh.points.size(), 1);
  if (mesh.triangles.empty())
  {
    return shares;
  }
  const Mesh normalized = InUnitBox(mesh);
  const EmbreeScene scene(normalized);
  const std::vector<Bundle> bundles = CosineDirections(rays);
  const auto measure = [&](std::size_t point, std::span<RTCRay8> packets)
  {
    const Point normal = Unit(normals[point]);
    if (!(Length(normal) > 0))
    {
      return;
    }
    // Each point turns the spiral its own way, or else neighbors would share their error in bands.
    const auto frame = TurnedFrame(normal, GoldenAngle(point));
    for (std::size_t index = 0; index < bundles.size(); ++index)
    {
      Aim(normalized.points[point] + Lift * normal, frame, bundles[index], packets[index]);
    }
    shares[point] = static_cast<float>(CountOpen(scene.Get(), packets)) / static_cast<float>(rays);
  };
  ForBlocks(
    shares.size(), std::max<std::size_t>(1, RaysInJob / rays),
    [&](std::size_t first, std::size_t end)
    {
      std::vector<RTCRay8> packets(bundles.size());
      for (std::size_t point = first; point < end; ++point)
      {
        measure(point, packets);
      }
    },
    monitor);
  return shares;
}

}
