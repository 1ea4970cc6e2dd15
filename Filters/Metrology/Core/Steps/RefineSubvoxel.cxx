#include "Metrology/Core/Steps/RefineSubvoxel.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/NumberText.h"
#include "Common/Core/Math/Quantile.h"
#include "Common/Core/Parallel.h"
#include "Metrology/Core/CellKeys.h"
#include "Metrology/Core/GridAxes.h"
#include "Metrology/Core/Smoothing.h"
#include "Metrology/Core/Unfolding.h"

#include <atomic>
#include <optional>

namespace tomotract::metrology
{
namespace
{

constexpr int LongestSearch = 64;
constexpr float BorderTolerance = 0.002F;

/// The values along a line. Distances are in voxels.
struct Profile
{
  const Patch& patch;
  Point origin{};
  Point direction{};

  float operator()(float distance) const
  {
    return this->patch.Sample(this->origin + this->direction * distance);
  }
};

/// How steep a profile is at whole distances from its origin.
class Slopes
{
public:
  Slopes(const Profile& profile, int farthest)
    : reach(farthest)
  {
    float before = profile(static_cast<float>(-farthest) - 0.5F);
    for (int at = -farthest; at <= farthest; ++at)
    {
      const float after = profile(static_cast<float>(at) + 0.5F);
      this->values[at + farthest] = std::abs(after - before);
      before = after;
    }
  }

  float operator[](int at) const { return this->values[at + this->reach]; }

  /// The nearest maximum that is above `least` and at least half as high as any other.
  std::optional<int> NearestPeak(float least) const
  {
    const auto peakAt = [&](int at)
    { return (*this)[at] >= std::max((*this)[at - 1], (*this)[at + 1]) ? (*this)[at] : 0; };
    for (int at = 1 - this->reach; at < this->reach; ++at)
    {
      least = std::max(least, peakAt(at) / 2);
    }
    for (int distance = 0; distance < this->reach; ++distance)
    {
      const int at = peakAt(distance) > peakAt(-distance) ? distance : -distance;
      if (peakAt(at) > least)
      {
        return at;
      }
    }
    return std::nullopt;
  }

  /// At half the peak's height.
  float WidthOf(int peak) const
  {
    const float half = (*this)[peak] / 2;
    float width = 0;
    for (const int step : { -1, 1 })
    {
      for (int at = peak; std::abs(at + step) <= this->reach; at += step)
      {
        if ((*this)[at + step] < half)
        {
          width += ((*this)[at] - half) / ((*this)[at] - (*this)[at + step]);
          break;
        }
        ++width;
      }
    }
    return width;
  }

private:
  int reach;
  std::array<float, 2 * LongestSearch + 5> values;
};

/// From the middle of three values to the top of their parabola, in steps.
float TopOf(float before, float middle, float after)
{
  const float bend = 2 * middle - before - after;
  return bend > 0 ? std::clamp((after - before) / (2 * bend), -1.0F, 1.0F) : 0;
}

/// The distance to the steepest place. Differences stand for derivatives, because the spline's own
/// second derivative has kinks that would draw the result toward the middle between voxels.
std::optional<float> FindEdge(const Profile& profile, float reach, float leastSlope)
{
  constexpr float Step = 0.75F;
  const Slopes slopes(profile, static_cast<int>(std::lround(reach)) + 1);
  const std::optional<int> peak = slopes.NearestPeak(leastSlope);
  if (!peak)
  {
    return std::nullopt;
  }
  float at = static_cast<float>(*peak) + TopOf(slopes[*peak - 1], slopes[*peak], slopes[*peak + 1]);
  const float first = profile(at - 1.5F * Step);
  const float second = profile(at - 0.5F * Step);
  const float third = profile(at + 0.5F * Step);
  const float fourth = profile(at + 1.5F * Step);
  at += Step * TopOf(std::abs(second - first), std::abs(third - second), std::abs(fourth - third));
  return std::abs(at) <= reach ? std::optional(at) : std::nullopt;
}

/// The standard deviation of the scan's blur in voxels, from the edges at some of the points.
float BlurAround(const Volume& volume, const ScanLevels& levels, std::span<const Point> points)
{
  constexpr std::size_t Probes = 48;
  constexpr int Reach = 10;
  constexpr float WidthPerDeviation = 2.355F;
  const Smoothing smoothing(SmoothingFor(levels, 1));
  const float leastSlope = 0.02F + 6 * smoothing.GradientNoise(levels);
  std::vector<Point> inside;
  for (std::size_t index = 0; index < points.size(); index += points.size() / Probes + 1)
  {
    if (IsInGrid(points[index], volume.Grid().size))
    {
      inside.push_back(points[index]);
    }
  }
  std::vector<float> widths(inside.size());
  const auto probe = [&](std::size_t index)
  {
    const Index voxel = CellOf(inside[index]);
    Patch patch(volume, levels, Grown({ voxel, voxel }, Reach + 4 + smoothing.Margin()));
    smoothing.Apply(patch);
    const Slopes slopes({ patch, inside[index], Unit(patch.Gradient(inside[index])) }, Reach);
    const std::optional<int> peak = slopes.NearestPeak(leastSlope);
    widths[index] = peak && std::abs(*peak) <= 2 ? slopes.WidthOf(*peak) : 0;
  };
  ForEachJob(inside.size(), probe, {});
  std::erase(widths, 0.0F);
  if (widths.empty())
  {
    return 1;
  }
  const float seen = Median(widths) / WidthPerDeviation;
  const float added = SmoothingFor(levels, 1);
  return std::sqrt(std::max(seen * seen - added * added - Patch::SplineVariance - 0.2F, 0.0F));
}

/// 0 for each axis along which the point is on the border or beyond, and 1 for the others.
Point FreeAxes(Point point, const Index& size)
{
  Point free{};
  for (int axis = 0; axis < 3; ++axis)
  {
    const float last = static_cast<float>(size[axis] - 1);
    free[axis] = point[axis] > BorderTolerance && point[axis] < last - BorderTolerance ? 1 : 0;
  }
  return free;
}

/// A contour's own normals are so rough that neighbors would cross each other's paths. The last
/// rounds go by nearness, so that the ends of a very short edge come to agree.
std::vector<Point> SmoothNormals(const Mesh& mesh, const Adjacency& adjacency)
{
  constexpr int Rounds = 4;
  std::vector<Point> normals = VertexNormals(mesh);
  std::vector<Point> next(normals.size());
  for (int round = 0; round < Rounds; ++round, normals.swap(next))
  {
    ForEach(normals.size(),
      [&](VertexId vertex)
      {
        Point sum{};
        float own = 0;
        for (const VertexId neighbor : adjacency[vertex])
        {
          const Point edge = mesh.points[neighbor] - mesh.points[vertex];
          const float weight = round < Rounds / 2 ? 1 : 1 / (Dot(edge, edge) + 1e-10F);
          sum += normals[neighbor] * weight;
          own = std::max(own, weight);
        }
        next[vertex] = Unit(sum + normals[vertex] * own);
      });
  }
  return normals;
}

/// The most voxels that a search of this length in the world can cross.
float VoxelsOf(double distance, const GridAxes& axes)
{
  float most = 0;
  for (const Point axis : { Point{ 1, 0, 0 }, Point{ 0, 1, 0 }, Point{ 0, 0, 1 } })
  {
    most = std::max(most, Length(axes.GradientInWorld(axis)));
  }
  if (!(distance >= 0 && distance * most <= LongestSearch + 0.01))
  {
    throw Error("The search distance is " + NumberText(distance) + ", and must be from 0 to " +
      NumberText(LongestSearch / most) + ", which is " + std::to_string(LongestSearch) +
      " voxels.");
  }
  return static_cast<float>(distance) * most;
}

}

bool IsInGrid(Point point, const Index& size)
{
  const auto fits = [&](int axis)
  {
    return point[axis] >= -BorderTolerance &&
      point[axis] <= static_cast<float>(size[axis] - 1) + BorderTolerance;
  };
  return fits(0) && fits(1) && fits(2);
}

std::size_t RefineMesh(const Volume& volume, const ScanLevels& levels, Mesh& mesh,
  const Monitor& monitor, const RefinementSettings& settings)
{
  const Index& size = volume.Grid().size;
  const GridAxes axes(volume.Grid());
  const float givenReach = VoxelsOf(settings.searchDistance, axes);
  const float blur = BlurAround(volume, levels, mesh.points);
  const float reach = givenReach > 0 ? givenReach : std::max(3.0F, 2 * blur);
  const Smoothing smoothing(SmoothingFor(levels, blur));
  const float leastSlope = 0.005F + 5 * smoothing.GradientNoise(levels);

  std::vector<std::uint8_t> isPinned(mesh.points.size());
  ForEach(mesh.points.size(),
    [&](VertexId vertex)
    {
      const Point point = mesh.points[vertex];
      isPinned[vertex] = !IsInGrid(point, size) ||
        (!mesh.triangles.empty() && FreeAxes(point, size) != Point{ 1, 1, 1 });
    });
  const Adjacency adjacency(mesh);
  const std::vector<Point> normals = SmoothNormals(mesh, adjacency);
  const auto directionOf = [&](VertexId vertex, const Patch& patch)
  {
    const Point given = vertex < settings.directions.size() ? settings.directions[vertex] : Point{};
    if (const float length = Length(given); length > 0 && std::isfinite(length))
    {
      return Unit(given);
    }
    const Point normal = normals[vertex];
    return axes.StepAlong(Length(normal) > 0 ? normal : patch.Gradient(mesh.points[vertex]));
  };

  std::vector<Point> targets = mesh.points;
  std::atomic<std::size_t> found = 0;
  const auto refine = [&](const Patch& raw, std::span<const VertexId> vertices)
  {
    Patch patch = raw;
    smoothing.Apply(patch);
    std::size_t count = 0;
    for (const VertexId vertex : vertices)
    {
      const Point point = mesh.points[vertex];
      const Point within = Scaled(directionOf(vertex, patch), FreeAxes(point, size));
      if (isPinned[vertex] != 0 || !(Length(within) > 0.3F))
      {
        continue;
      }
      const Point direction = Unit(within);
      const float allowed = givenReach > 0
        ? static_cast<float>(settings.searchDistance) / Length(axes.StepInWorld(direction))
        : reach;
      const auto distance =
        FindEdge({ patch, point, direction }, std::min(allowed, reach), leastSlope);
      if (distance && IsInGrid(point + direction * *distance, size))
      {
        targets[vertex] = point + direction * *distance;
        ++count;
      }
    }
    found += count;
  };
  const int margin = static_cast<int>(std::ceil(reach)) + 2 + smoothing.Margin();
  ForPatchesAround(volume, levels, mesh.points, margin, refine, monitor);
  MoveWithoutFolding(mesh, adjacency, std::move(targets), isPinned);
  return found;
}

}
