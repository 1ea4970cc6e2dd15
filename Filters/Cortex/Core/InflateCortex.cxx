#include "Cortex/Core/InflateCortex.h"

#include "Common/Core/MonitorPart.h"
#include "Common/Core/Parallel.h"
#include "Cortex/Core/MeshGraph.h"

#include <algorithm>
#include <limits>
#include <numeric>

namespace tomotract::cortex
{
namespace
{

/// Plain smoothing steps for each point of a hemisphere. They blur over a fixed share of the area:
/// on a human cortex, a Gaussian of about 22 mm along the surface.
constexpr double StepsPerPoint = 0.009;
constexpr int Cycles = 8;
constexpr float StepSize = 0.9F;
/// Of the width of both hemispheres.
constexpr float GapShare = 0.03F;

double Sum(const std::vector<float>& values)
{
  return std::accumulate(values.begin(), values.end(), 0.);
}

Point CenterOf(const std::vector<Point>& points, const std::vector<float>& weights)
{
  std::array<double, 3> sum{};
  for (std::size_t point = 0; point < points.size(); ++point)
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      sum[axis] += static_cast<double>(weights[point]) * points[point][axis];
    }
  }
  const double total = Sum(weights);
  return { static_cast<float>(sum[0] / total), static_cast<float>(sum[1] / total),
    static_cast<float>(sum[2] / total) };
}

/// Does the work of n(n + 1)/3 plain steps in n, by the fast semi-iterative scheme: the steps add
/// up to a box filter. A point is drawn to its neighbors by their `pulls`.
void Diffuse(
  const MeshGraph& graph, const std::vector<float>& pulls, int steps, std::vector<Point>& points)
{
  std::vector<Point> earlier = points;
  for (int step = 0; step < steps; ++step)
  {
    const float reach = static_cast<float>(4 * step + 2) / static_cast<float>(2 * step + 3);
    ForEach(points.size(),
      [&](std::size_t point)
      {
        Point sum{};
        float total = 0;
        for (const std::uint32_t other : graph.Around(point))
        {
          sum = sum + pulls[other] * (points[other] - points[point]);
          total += pulls[other];
        }
        earlier[point] = Mix(earlier[point], points[point] + (StepSize / total) * sum, reach);
      });
    points.swap(earlier);
  }
}

/// Every point of the mesh is in a triangle.
std::vector<Point> InflatedHemisphere(Mesh mesh, const Monitor& monitor)
{
  const MeshGraph graph(mesh);
  const std::vector<Point> folded = mesh.points;
  const std::vector<float> foldedAreas = AreasAtPoints(mesh);
  const double area = Sum(foldedAreas);
  if (!std::isnormal(area))
  {
    return mesh.points;
  }
  const Point center = CenterOf(mesh.points, foldedAreas);
  const double work = StepsPerPoint * static_cast<double>(folded.size()) / (Cycles * StepSize);
  const int steps = std::max(static_cast<int>(std::lround(std::sqrt(3 * work + 0.25) - 0.5)), 1);
  // Smoothing evens out the triangles, so only the areas of whole neighborhoods can be kept.
  constexpr int AreaBlur = 4;
  const std::vector<float> wanted = graph.Smoothed(foldedAreas, AreaBlur);
  std::vector<float> pulls(folded.size(), 1);
  for (int cycle = 0; cycle < Cycles; ++cycle)
  {
    monitor.Progress(static_cast<double>(cycle) / Cycles);
    Diffuse(graph, pulls, steps, mesh.points);
    std::vector<float> areas = AreasAtPoints(mesh);
    const auto growth = static_cast<float>(area / Sum(areas));
    if (!std::isnormal(growth))
    {
      return { folded.begin(), folded.end() };
    }
    const Point drifted = CenterOf(mesh.points, areas);
    for (Point& point : mesh.points)
    {
      point = center + std::sqrt(growth) * (point - drifted);
    }
    // A region that has grown draws points in, from those that have shrunk.
    areas = graph.Smoothed(std::move(areas), AreaBlur);
    for (std::size_t point = 0; point < pulls.size(); ++point)
    {
      const float stretch = wanted[point] > 0 ? growth * areas[point] / wanted[point] : 1;
      pulls[point] *= std::sqrt(std::clamp(stretch, 0.25F, 4.F));
    }
    pulls = graph.Smoothed(std::move(pulls), AreaBlur);
  }
  return mesh.points;
}

}

std::vector<Point> InflatedPoints(
  const Mesh& mesh, const std::vector<BrainSide>& sides, const Monitor& monitor)
{
  constexpr std::uint32_t Unused = UINT32_MAX;
  std::vector<Point> inflated = mesh.points;
  for (const BrainSide side : { BrainSide::Left, BrainSide::Right })
  {
    Mesh part;
    std::vector<std::uint32_t> places(mesh.points.size(), Unused);
    for (const Triangle& triangle : mesh.triangles)
    {
      if (sides[triangle[0]] != side)
      {
        continue;
      }
      for (const std::uint32_t corner : triangle)
      {
        if (places[corner] == Unused)
        {
          places[corner] = static_cast<std::uint32_t>(part.points.size());
          part.points.push_back(mesh.points[corner]);
        }
      }
      part.triangles.push_back({ places[triangle[0]], places[triangle[1]], places[triangle[2]] });
    }
    const double first = side == BrainSide::Left ? 0 : 0.5;
    const std::vector<Point> points =
      InflatedHemisphere(std::move(part), PartOf(monitor, first, first + 0.5));
    for (std::size_t point = 0; point < places.size(); ++point)
    {
      inflated[point] = places[point] == Unused ? inflated[point] : points[places[point]];
    }
  }
  return inflated;
}

void PartHemispheres(std::vector<Point>& inflated, const std::vector<Point>& folded,
  const std::vector<BrainSide>& sides)
{
  std::vector<float> isLeft;
  std::vector<float> isRight;
  for (const BrainSide side : sides)
  {
    isLeft.push_back(side == BrainSide::Left ? 1 : 0);
    isRight.push_back(1 - isLeft.back());
  }
  if (Sum(isLeft) == 0 || Sum(isRight) == 0)
  {
    return;
  }
  const Point left = CenterOf(folded, isLeft);
  const Point across = CenterOf(folded, isRight) - left;
  float radius = 0;
  for (const Point& point : folded)
  {
    radius = std::max(radius, Length(point - left));
  }
  const Point axis = Length(across) > 0.1F * radius ? Unit(across) : Point{ 1, 0, 0 };

  constexpr float Infinity = std::numeric_limits<float>::infinity();
  std::array least{ Infinity, Infinity };
  std::array most{ -Infinity, -Infinity };
  for (std::size_t point = 0; point < inflated.size(); ++point)
  {
    const auto side = static_cast<std::size_t>(sides[point]);
    least[side] = std::min(least[side], Dot(inflated[point], axis));
    most[side] = std::max(most[side], Dot(inflated[point], axis));
  }
  const float overlap = most[0] - least[1];
  if (overlap < 0)
  {
    return;
  }
  const float shift = (overlap + GapShare * (most[0] - least[0] + most[1] - least[1])) / 2;
  for (std::size_t point = 0; point < inflated.size(); ++point)
  {
    inflated[point] = inflated[point] + (sides[point] == BrainSide::Left ? -shift : shift) * axis;
  }
}

}
