#include "Cortex/Core/Phantom/CortexPhantom.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Parallel.h"
#include "Cortex/Core/MeshGraph.h"
#include "Cortex/Core/Phantom/Icosphere.h"
#include "Cortex/Core/Phantom/PhantomAnatomy.h"
#include "Cortex/Core/Phantom/PhantomFolds.h"

#include <algorithm>
#include <numeric>
#include <queue>

namespace tomotract::cortex
{
namespace
{

/// The subdivisions at which folds grow. They are carved at one more.
constexpr int PatternLevel = 5;
constexpr int CarvingLevel = PatternLevel + 1;
constexpr float ThicknessMm = 2.5F;

float MeanOf(const std::vector<float>& values)
{
  return static_cast<float>(
    std::accumulate(values.begin(), values.end(), 0.) / static_cast<double>(values.size()));
}

/// Draws a sphere tight over the outline, from coarse to fine, with triangles of similar areas.
Mesh OutlineMesh()
{
  Mesh mesh = Icosahedron();
  // A coarser mesh would slip off the poles.
  constexpr int FirstLevel = 3;
  for (int level = 0; level < FirstLevel; ++level)
  {
    mesh = Subdivision(mesh).Refined(mesh);
  }
  for (Point& point : mesh.points)
  {
    const auto [x, y, z] = Unit(point);
    point = phantom::OntoOutline({ 30 + 36 * x, -18 + 85 * y, 16 + 55 * z });
  }
  for (int level = FirstLevel + 1; level <= PatternLevel; ++level)
  {
    mesh = Subdivision(mesh).Refined(mesh);
    const MeshGraph graph(mesh);
    for (int round = 0; round < (level < PatternLevel ? 30 : 6); ++round)
    {
      const std::vector<float> areas = AreasAtPoints(mesh);
      const std::vector<Point> before = mesh.points;
      for (std::size_t point = 0; point < before.size(); ++point)
      {
        Point sum{};
        float total = 0;
        for (const std::uint32_t other : graph.Around(point))
        {
          sum = sum + areas[other] * before[other];
          total += areas[other];
        }
        mesh.points[point] = phantom::OntoOutline(Mix(before[point], (1 / total) * sum, 0.7F));
      }
    }
  }
  return mesh;
}

/// Positive where the surface is concave, as FreeSurfer has it.
std::vector<float> MeanCurvature(const Mesh& mesh, const MeshGraph& graph)
{
  const std::vector<Point> normals = VertexNormals(mesh);
  std::vector<float> curvature(mesh.points.size());
  for (std::size_t point = 0; point < curvature.size(); ++point)
  {
    float rise = 0;
    float squares = 0;
    for (const std::uint32_t other : graph.Around(point))
    {
      const Point edge = mesh.points[other] - mesh.points[point];
      rise += Dot(edge, normals[point]);
      squares += Dot(edge, edge);
    }
    curvature[point] = 2 * rise / squares;
  }
  return graph.Smoothed(std::move(curvature), 2);
}

/// Parcels spread from their seeds, and slowly through sulci, so that is where they meet.
Parcellation GrownParcels(
  const Mesh& outline, const MeshGraph& graph, const std::vector<float>& depths)
{
  using Arrival = std::tuple<float, std::uint32_t, std::int32_t>;
  std::priority_queue<Arrival, std::vector<Arrival>, std::greater<>> front;
  Parcellation result{ {}, std::vector<std::int32_t>(outline.points.size(), -1) };
  for (const phantom::ParcelSeed& seed : phantom::ParcelSeeds())
  {
    // The first sixteenth of the points cover the outline evenly.
    const std::span coarse(outline.points.data(), outline.points.size() / 16);
    for (const Point& place : seed.course)
    {
      const auto nearest = std::ranges::min_element(
        coarse, {}, [&](const Point& point) { return Dot(point - place, point - place); });
      const auto point = static_cast<std::uint32_t>(nearest - coarse.begin());
      front.emplace(10 * depths[point], point, static_cast<std::int32_t>(result.parcels.size()));
    }
    result.parcels.push_back({ seed.name, seed.color });
  }
  std::vector<float> soonest(outline.points.size(), INFINITY);
  while (!front.empty())
  {
    const auto [time, point, parcel] = front.top();
    front.pop();
    if (result.ofPoints[point] >= 0 || phantom::MedialWallShare(outline.points[point]) > 0.5F)
    {
      continue;
    }
    result.ofPoints[point] = parcel;
    for (const std::uint32_t other : graph.Around(point))
    {
      const float arrival = time +
        Length(outline.points[other] - outline.points[point]) *
          (1 + 0.15F * depths[other] * depths[other]);
      if (arrival < soonest[other])
      {
        soonest[other] = arrival;
        front.emplace(arrival, other, parcel);
      }
    }
  }
  return result;
}

/// Slides points along the surface, into the walls of sulci, whose triangles carving has stretched.
void Relax(Mesh& mesh, const MeshGraph& graph)
{
  for (int round = 0; round < 10; ++round)
  {
    const std::vector<Point> normals = VertexNormals(mesh);
    const std::vector<Point> before = mesh.points;
    for (std::size_t point = 0; point < before.size(); ++point)
    {
      const Point pull = graph.MeanAround(before, point) - before[point];
      mesh.points[point] =
        before[point] + 0.9F * (pull - 0.8F * Dot(pull, normals[point]) * normals[point]);
    }
  }
}

/// An offset of `middle` folds over where that bends sharply. Smoothing just there undoes it.
void Untangle(std::vector<Point>& points, const Mesh& middle, const MeshGraph& graph)
{
  const auto normalOf = [](const std::vector<Point>& places, const Triangle& triangle)
  {
    const auto [a, b, c] = triangle;
    return Unit(Cross(places[b] - places[a], places[c] - places[a]));
  };
  for (int round = 0; round < 12; ++round)
  {
    for (const Triangle& triangle : middle.triangles)
    {
      if (Dot(normalOf(points, triangle), normalOf(middle.points, triangle)) < 0.7F)
      {
        for (const std::uint32_t corner : triangle)
        {
          points[corner] = graph.MeanAround(points, corner);
        }
      }
    }
  }
}

CortexSurface Carved(const Mesh& coarse, std::uint32_t seed)
{
  const phantom::Folds folds = phantom::GrowFolds(coarse, seed);
  const Subdivision finer(coarse);
  Mesh outline = finer.Refined(coarse);
  const MeshGraph graph(outline);
  outline.points = graph.Smoothed(outline.points, 4);
  const std::vector<float> depths = graph.Smoothed(finer.Refined(folds.depthsMm), 1);
  const std::vector<Point> inward = finer.Refined(folds.inward);

  Mesh middle = outline;
  for (std::size_t point = 0; point < depths.size(); ++point)
  {
    middle.points[point] = middle.points[point] + (ThicknessMm / 2 + depths[point]) * inward[point];
  }
  Relax(middle, graph);

  // As in a real cortex, the crowns are thicker than the bottoms of sulci.
  const std::vector<float> bends = graph.Smoothed(MeanCurvature(middle, graph), 2);
  const std::vector<Point> normals = graph.Smoothed(VertexNormals(middle), 3);
  CortexSurface cortex;
  for (std::size_t point = 0; point < depths.size(); ++point)
  {
    const float thickness = ThicknessMm - 0.7F * std::tanh(5 * bends[point]);
    const Point half = (thickness / 2) * Unit(normals[point]);
    cortex.pial.push_back(middle.points[point] + half);
    cortex.white.push_back(middle.points[point] - half);
  }
  Untangle(cortex.pial, middle, graph);
  Untangle(cortex.white, middle, graph);
  cortex.mesh = { cortex.white, outline.triangles };
  cortex.curvature = MeanCurvature(cortex.mesh, graph);
  const float meanDepth = MeanOf(depths);
  for (const float depth : graph.Smoothed(depths, 4))
  {
    cortex.sulcalDepth.push_back(depth - meanDepth);
  }
  cortex.parcellation = GrownParcels(outline, graph, depths);

  // It grows away from the fissure.
  constexpr Point Anchor{ 0, -18, 16 };
  const float growth =
    std::sqrt(MeanOf(AreasAtPoints(cortex.mesh)) / MeanOf(AreasAtPoints(outline)));
  for (const Point& point : outline.points)
  {
    cortex.inflated.push_back(Mix(Anchor, point, growth));
  }
  return cortex;
}

/// Coarser meshes are the first points of finer ones.
void Resample(CortexSurface& cortex, int subdivisions)
{
  const std::array surfaces{ &cortex.pial, &cortex.white, &cortex.inflated };
  const std::array values{ &cortex.curvature, &cortex.sulcalDepth };
  if (subdivisions < CarvingLevel)
  {
    cortex.mesh = Icosahedron();
    for (int level = 0; level < subdivisions; ++level)
    {
      cortex.mesh = Subdivision(cortex.mesh).Refined(cortex.mesh);
    }
    const auto shorten = [&](auto* array) { array->resize(cortex.mesh.points.size()); };
    std::ranges::for_each(surfaces, shorten);
    std::ranges::for_each(values, shorten);
    shorten(&cortex.parcellation.ofPoints);
  }
  for (int level = CarvingLevel; level < subdivisions; ++level)
  {
    const Subdivision finer(cortex.mesh);
    cortex.mesh = finer.Refined(cortex.mesh);
    const MeshGraph graph(cortex.mesh);
    const auto refine = [&](auto* array) { *array = graph.Smoothed(finer.Refined(*array), 1); };
    std::ranges::for_each(surfaces, refine);
    std::ranges::for_each(values, refine);
    cortex.parcellation.ofPoints = finer.Refined(cortex.parcellation.ofPoints);
  }
}

void Mirror(CortexSurface& cortex)
{
  for (std::vector<Point>* surface : { &cortex.pial, &cortex.white, &cortex.inflated })
  {
    for (Point& point : *surface)
    {
      point[0] = -point[0];
    }
  }
  for (Triangle& triangle : cortex.mesh.triangles)
  {
    std::swap(triangle[1], triangle[2]);
  }
}

}

CortexSurface PhantomCortex(int subdivisions, std::uint32_t seed, const Monitor& monitor)
{
  if (subdivisions < 2 || subdivisions > 8)
  {
    throw Error("Subdivisions must be between 2 and 8.");
  }
  const Mesh outline = OutlineMesh();
  std::array<CortexSurface, 2> halves;
  ForEachJob(
    halves.size(),
    [&](std::size_t index)
    {
      const auto side = static_cast<BrainSide>(index);
      CortexSurface& half = halves[index];
      half = Carved(outline, 2 * seed + static_cast<std::uint32_t>(index));
      Resample(half, subdivisions);
      if (side == BrainSide::Left)
      {
        Mirror(half);
      }
      half.mesh.points = half.pial;
      half.thickness = ThicknessOf(half);
      half.sides.assign(half.pial.size(), side);
    },
    monitor);
  return Joined(std::move(halves[0]), halves[1]);
}

}
