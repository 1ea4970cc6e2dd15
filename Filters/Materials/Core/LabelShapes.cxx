#include "Materials/Core/LabelShapes.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Grid/VoxelBlock.h"
#include "Common/Core/Parallel.h"
#include "Materials/Core/ComputedVolume.h"

#include <map>
#include <mutex>
#include <numbers>
#include <set>
#include <unordered_map>

namespace tomotract::materials
{
namespace
{

constexpr std::size_t MostLabels = 10'000'000;

struct Sums
{
  /// Of `count` voxels along x.
  void AddRun(const Index& first, std::int64_t length)
  {
    const auto number = static_cast<double>(length);
    const Vector middle = As<double>(first) + Vector{ (number - 1) / 2, 0, 0 };
    this->count += number;
    this->places += middle * number;
    for (int row = 0; row < 3; ++row)
    {
      this->products[row] += middle * (middle[row] * number);
    }
    this->products[0][0] += number * (number * number - 1) / 12;
    this->box.Add(As<double>(first));
    this->box.Add(As<double>(first + Index{ length - 1, 0, 0 }));
  }

  void Add(const Sums& other)
  {
    this->count += other.count;
    this->area += other.area;
    this->gray += other.gray;
    this->places += other.places;
    std::ranges::transform(this->products, other.products, this->products.begin(),
      [](const Vector& a, const Vector& b) { return a + b; });
    this->box.Add(other.box);
  }

  double count = 0;
  double area = 0;
  double gray = 0;
  Vector places{};
  Matrix3 products{};
  PreciseBox box;
};

/// By Crofton's formula: what it adds to the area if the neighbor that way has another label.
std::vector<std::pair<Index, double>> AreasOfWays(const VoxelGrid& grid)
{
  std::vector<std::pair<Index, double>> areas;
  std::vector<Vector> steps;
  ForVoxelsIn(Neighborhood,
    [&](const Index& way)
    {
      if (way != Index{})
      {
        areas.emplace_back(way, 0);
        steps.push_back(Transposed(grid.steps) * As<double>(way));
      }
    });
  // Each way stands for the directions that are nearest to it.
  constexpr int Directions = 20000;
  for (int index = 0; index < Directions; ++index)
  {
    const double up = (2.0 * index + 1) / Directions - 1;
    const double turn = 2 * std::numbers::pi * std::numbers::phi * index;
    const double out = std::sqrt(1 - up * up);
    const Vector direction{ out * std::cos(turn), out * std::sin(turn), up };
    const auto nearest = std::ranges::max_element(
      steps, {}, [&](const Vector& step) { return Dot(direction, Unit(step)); });
    areas[nearest - steps.begin()].second +=
      4 * std::abs(grid.Determinant()) / Length(*nearest) / Directions;
  }
  return areas;
}

struct Tally
{
  std::unordered_map<std::int64_t, Sums> sums;
  std::set<std::array<std::int64_t, 2>> touching;
};

Tally TallyOf(const Volume& labels, const Volume* grays, const VoxelRange& block,
  std::span<const std::pair<Index, double>> areas)
{
  const VoxelRange box = Grown(block, 1);
  const std::vector<std::int64_t> values = ReadLabels(labels, box);
  const metrology::Patch gray = grays ? ValuesOf(*grays, block) : metrology::Patch(block);
  Tally tally;
  const auto addRun = [&](const Index& first, const std::int64_t* run, std::int64_t length)
  {
    Sums& sums = tally.sums[*run];
    sums.AddRun(first, length);
    const std::span own = gray.Values().subspan(gray.PlaceOf(first), length);
    std::ranges::for_each(own, [&](float value) { sums.gray += value; });
    for (const auto& [way, area] : areas)
    {
      const std::span others(run + PlaceOf(way, SizeOf(box)), length);
      const std::int64_t unlike = length - std::ranges::count(others, *run);
      sums.area += area * static_cast<double>(unlike);
      const bool isForward = Dot(way, way) == 1 && way[0] + way[1] + way[2] == 1;
      for (std::int64_t at = 0; isForward && unlike > 0 && at < length; ++at)
      {
        if (others[at] != 0 && others[at] != *run && (at == 0 || others[at] != others[at - 1]))
        {
          tally.touching.insert({ std::min(*run, others[at]), std::max(*run, others[at]) });
        }
      }
    }
  };
  ForVoxelsIn(RowStartsOf(block),
    [&](const Index& start)
    {
      const std::int64_t* row = &values[PlaceOf(start - box.first, SizeOf(box))];
      for (std::int64_t first = 0, end = 0; first < block.Size(0); first = end)
      {
        while (end < block.Size(0) && row[end] == row[first])
        {
          ++end;
        }
        if (row[first] != 0)
        {
          addRun(start + Index{ first, 0, 0 }, row + first, end - first);
        }
      }
    });
  return tally;
}

BodyShape ShapeOf(std::int64_t label, const Sums& sums, const VoxelGrid& grid)
{
  const Vector middle = sums.places * (1 / sums.count);
  BodyShape shape{ label, sums.count * std::abs(grid.Determinant()), sums.area,
    grid.PositionOf(middle) };
  Matrix3 covariance{};
  for (int row = 0; row < 3; ++row)
  {
    covariance[row] = sums.products[row] * (1 / sums.count) - middle * middle[row];
    // A voxel is a box.
    covariance[row][row] += 1.0 / 12;
  }
  shape.SetAxes(Transposed(grid.steps) * covariance * grid.steps);
  shape.voxels = { As<std::int64_t>(sums.box.low),
    As<std::int64_t>(sums.box.high) + Index{ 1, 1, 1 } };
  shape.touchesBorder =
    Overlap(shape.voxels, Grown({ {}, grid.size }, -1)).Count() < shape.voxels.Count();
  shape.meanGray = sums.gray / sums.count;
  return shape;
}

}

double SolidAngle(const Vector& first, const Vector& second, const Vector& third)
{
  const Vector a = Unit(first);
  const Vector b = Unit(second);
  const Vector c = Unit(third);
  return 2 * std::atan2(Dot(a, Cross(b, c)), 1 + Dot(a, b) + Dot(b, c) + Dot(c, a));
}

void BodyShape::SetAxes(const Matrix3& covariance)
{
  const Eigensystem axes = Decompose({ covariance[0][0], covariance[1][1], covariance[2][2],
    covariance[0][1], covariance[1][2], covariance[0][2] });
  std::ranges::transform(axes.values, this->axisLengths.begin(),
    [](double variance) { return 2 * std::sqrt(5 * std::max(variance, 0.0)); });
  this->mainAxis = MainAxis(axes);
}

std::vector<std::int64_t> ReadLabels(const Volume& labels, const VoxelRange& voxels)
{
  const VoxelRange inside = Overlap(voxels, { {}, labels.Grid().size });
  std::vector<std::int64_t> values(voxels.Count());
  const auto convert = [&]<typename Value>(Value)
  {
    std::vector<Value> stored(inside.Count());
    labels.Read(inside, std::as_writable_bytes(std::span(stored)));
    if (std::is_floating_point_v<Value> &&
      !std::ranges::all_of(stored,
        [](double value) { return value == std::round(value) && std::abs(value) < 0x1p53; }))
    {
      throw Error(labels.Name() +
        " has values that are no whole numbers, so they are no labels. A scan needs Watershed "
        "Segmentation first.");
    }
    auto row = stored.begin();
    ForVoxelsIn(RowStartsOf(inside),
      [&](const Index& start)
      {
        std::transform(row, row + inside.Size(0),
          &values[PlaceOf(start - voxels.first, SizeOf(voxels))],
          [](Value value) { return static_cast<std::int64_t>(value); });
        row += inside.Size(0);
      });
  };
  VisitScalarType(labels.Type(), convert);
  return values;
}

std::vector<BodyShape> MeasureLabels(
  const Volume& labels, const Volume* grays, const Monitor& monitor)
{
  const auto areas = AreasOfWays(labels.Grid());
  const std::vector<VoxelRange> blocks = BlocksOf(labels.Grid().size);
  Tally all;
  std::mutex mutex;
  // Blocks are added in their order, so that every run rounds alike.
  std::map<std::size_t, Tally> waiting;
  std::size_t added = 0;
  const auto measure = [&](std::size_t at)
  {
    Tally own = TallyOf(labels, grays, blocks[at], areas);
    const std::scoped_lock lock(mutex);
    waiting[at] = std::move(own);
    for (; waiting.contains(added); waiting.erase(added++))
    {
      for (const auto& [label, sums] : waiting[added].sums)
      {
        all.sums[label].Add(sums);
      }
      all.touching.merge(waiting[added].touching);
    }
    if (all.sums.size() > MostLabels || all.touching.size() > 5 * MostLabels)
    {
      throw Error(labels.Name() + " has over ten million labels, or five times as many contacts.");
    }
  };
  ForEachJob(blocks.size(), measure, monitor);

  std::vector<BodyShape> shapes;
  shapes.reserve(all.sums.size());
  for (const auto& [label, sums] : all.sums)
  {
    shapes.push_back(ShapeOf(label, sums, labels.Grid()));
  }
  std::ranges::sort(shapes, {}, &BodyShape::label);
  for (const auto& pair : all.touching)
  {
    for (const std::int64_t label : pair)
    {
      ++std::ranges::lower_bound(shapes, label, {}, &BodyShape::label)->neighbors;
    }
  }
  return shapes;
}

}
