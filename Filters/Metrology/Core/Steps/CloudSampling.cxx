#include "Metrology/Core/Steps/CloudSampling.h"

#include "Common/Core/Blocks.h"
#include "Common/Core/Errors.h"
#include "Common/Core/Math/Quantile.h"
#include "Common/Core/Mesh/NearestPoints.h"
#include "Metrology/Core/CellKeys.h"
#include "Metrology/Core/GridAxes.h"
#include "Metrology/Core/Patch.h"
#include "Metrology/Core/Welding.h"

#include <numbers>
#include <utility>

namespace tomotract::metrology
{
namespace
{

constexpr std::size_t Neighbors = 16;
constexpr std::size_t FewestPoints = 4;
/// Even a few points get this many cells along their longest side.
constexpr float FewestCells = 32;
/// Times the median. It keeps a stray point from standing for a great disk.
constexpr float LargestArea = 64;

void MeasureAreas(std::vector<SurfaceSample>& samples, const Monitor& monitor)
{
  std::vector<Point> positions(samples.size());
  std::ranges::transform(samples, positions.begin(), &SurfaceSample::position);
  const NearestPoints tree(std::move(positions));
  const auto areaOf = [&](const SurfaceSample& sample)
  {
    std::array<VertexId, Neighbors> nearest{};
    std::array<float, Neighbors> squares{};
    const std::size_t count = tree.To(sample.position, nearest, squares);
    // Weights that fall to 0 at the rim count a lattice as well as a random scatter.
    const float rim = squares[count - 1];
    float weight = 0;
    for (std::size_t index = 0; index < count; ++index)
    {
      const bool isOtherSideOfWall = Dot(samples[nearest[index]].normal, sample.normal) < -0.5F;
      weight += isOtherSideOfWall ? 0 : 1 - squares[index] / rim;
    }
    return weight > 0 ? std::numbers::pi_v<float> * rim / (2 * weight) : 0;
  };
  constexpr std::size_t Run = 4096;
  const auto measure = [&](std::size_t first, std::size_t end)
  {
    for (std::size_t index = first; index < end; ++index)
    {
      samples[index].area = areaOf(samples[index]);
    }
  };
  ForBlocks(samples.size(), Run, measure, monitor);
}

/// A normal's length means nothing, so one that is tiny or huge must not fail.
Point UnitOrZero(Point normal)
{
  const double length = Length(As<double>(normal));
  return length > 0 && std::isfinite(length) ? As<float>(Unit(As<double>(normal))) : Point{};
}

void MergeRepeats(std::vector<SurfaceSample>& samples)
{
  std::vector<Point> positions(samples.size());
  std::transform(samples.begin(), samples.end(), positions.begin(),
    [](const SurfaceSample& sample) { return sample.position; });
  const std::vector<VertexId> firsts = FirstAtSamePlace(positions);
  for (VertexId id = 0; id < samples.size(); ++id)
  {
    if (firsts[id] != id)
    {
      samples[firsts[id]].normal += std::exchange(samples[id].normal, {});
    }
  }
  for (SurfaceSample& sample : samples)
  {
    sample.normal = UnitOrZero(sample.normal);
  }
  std::erase_if(samples, [](const SurfaceSample& sample) { return sample.normal == Point{}; });
}

/// Whether the outermost points face inward on all sides. The sign of the enclosed volume would not
/// tell, because it can be either for a surface that the scan's border has cut open.
bool IsInsideOut(const std::vector<SurfaceSample>& samples)
{
  float sum = 0;
  float most = -1;
  const auto lookAlong = [&](const Index& step)
  {
    const Point direction = Unit(As<float>(step));
    const auto outermost = std::max_element(samples.begin(), samples.end(),
      [&](const SurfaceSample& a, const SurfaceSample& b)
      { return Dot(a.position, direction) < Dot(b.position, direction); });
    sum += Dot(outermost->normal, direction);
    most = std::max(most, Dot(outermost->normal, direction));
  };
  ForVoxelsIn({ { -1, -1, -1 }, { 2, 2, 2 } }, lookAlong);
  return most < 0.3F && sum / 26 < -0.4F;
}

}

SampledCloud SampleCloud(std::span<const Vector> points, std::span<const Point> normals,
  double cellSize, const Monitor& monitor)
{
  if (!(cellSize >= 0 && std::isfinite(cellSize)))
  {
    throw Error("The cell size must be 0 or more.");
  }
  const auto isUsable = [&](std::size_t index)
  { return std::isfinite(Length(points[index])) && UnitOrZero(normals[index]) != Point{}; };
  Vector low{ ValueRange::Far, ValueRange::Far, ValueRange::Far };
  Vector high = -low;
  for (std::size_t index = 0; index < points.size(); ++index)
  {
    for (int axis = 0, axes = isUsable(index) ? 3 : 0; axis < axes; ++axis)
    {
      low[axis] = std::min(low[axis], points[index][axis]);
      high[axis] = std::max(high[axis], points[index][axis]);
    }
  }
  const Vector sides = high - low;
  const double longest = std::max({ sides[0], sides[1], sides[2], 1e-300 });

  // At first the longest side is the unit, so that floats serve at any scale and place.
  SampledCloud cloud;
  std::vector<SurfaceSample>& samples = cloud.samples;
  for (std::size_t index = 0; index < points.size(); ++index)
  {
    if (isUsable(index))
    {
      samples.push_back(
        { As<float>((points[index] - low) * (1 / longest)), UnitOrZero(normals[index]) });
    }
  }
  const std::size_t leftOut = points.size() - samples.size();
  MergeRepeats(samples);
  if (samples.size() < FewestPoints)
  {
    throw Error("A surface needs at least " + std::to_string(FewestPoints) +
      " different points with normals, and the input has " + std::to_string(samples.size()) + ".");
  }
  if (leftOut > 0)
  {
    monitor.Warn(std::to_string(leftOut) +
      " points are left out, because they have no finite position or no direction as their "
      "normal.");
  }
  MeasureAreas(samples, monitor);

  std::vector<float> areas(samples.size());
  std::transform(samples.begin(), samples.end(), areas.begin(),
    [](const SurfaceSample& sample) { return sample.area; });
  const float typicalArea = Median(areas);
  const float cell = cellSize > 0 ? static_cast<float>(cellSize / longest)
                                  : std::min(std::sqrt(typicalArea), 1 / FewestCells);
  if (!(cell >= 1e-6F && cell <= 0.5F))
  {
    throw Error(cell > 0.5F ? "The cell size is more than half the size of the points' bounds."
                            : "The points' bounds span more than a million cells. Raise the cell "
                              "size, or remove points that lie far from the others.");
  }
  const float sign = IsInsideOut(samples) ? -1 : 1;
  for (SurfaceSample& sample : samples)
  {
    sample.position = sample.position * (1 / cell);
    sample.normal = sample.normal * sign;
    sample.area = std::min(sample.area, LargestArea * typicalArea) / (cell * cell);
  }
  cloud.spacing = std::sqrt(typicalArea) / cell;
  cloud.grid.origin = low;
  for (int axis = 0; axis < 3; ++axis)
  {
    cloud.grid.steps[axis][axis] = cell * longest;
    cloud.grid.size[axis] = static_cast<std::int64_t>(sides[axis] / (cell * longest)) + 2;
  }
  return cloud;
}

}
