#include "Metrology/Core/Steps/CannyEdgePoints.h"

#include "Common/Core/Grid/LeastSpacing.h"
#include "Common/Core/Grid/SameVoxels.h"
#include "Common/Core/Io/NumberText.h"
#include "Common/Core/Math/Quantile.h"
#include "Common/Core/MonitorPart.h"
#include "Common/Core/Parallel.h"
#include "Images/Core/Memory.h"
#include "Metrology/Core/GridAxes.h"
#include "Metrology/Core/Smoothing.h"

#include <atomic>
#include <numeric>

namespace tomotract::metrology
{
namespace
{

constexpr int WidestSmoothing = 16;
constexpr float LeastSmoothing = 0.7F;

/// The maxima that are steeper than `least`, in shares for each voxel.
std::vector<EdgePoint> MaximaIn(const VoxelRange& block, const Volume& volume,
  const ScanLevels& levels, const Smoothing& smoothing, float least,
  const std::function<void(Patch&)>& thin = {})
{
  const VoxelRange around = Grown(block, smoothing.Margin() + 2);
  VoxelRange inside = around;
  for (int axis = 0; axis < 3; ++axis)
  {
    inside.first[axis] = std::max<std::int64_t>(around.first[axis], 0);
    inside.end[axis] = std::min(around.end[axis], volume.Grid().size[axis]);
  }
  if (volume.RangeOf(inside).IsConstant())
  {
    return {};
  }
  Patch patch(volume, levels, around);
  smoothing.Apply(patch);
  const Index strides{ 1, around.Size(0), around.Size(0) * around.Size(1) };
  const auto gradientAt = [row = strides[1], layer = strides[2]](const float* at) {
    return Point{ at[1] - at[-1], at[row] - at[-row], at[layer] - at[-layer] } * 0.5F;
  };
  const auto squareAt = [&](const float* at) { return Dot(gradientAt(at), gradientAt(at)); };

  std::vector<EdgePoint> maxima;
  std::optional<Patch> thinned;
  std::array<float, BlockSide> squares{};
  const std::int64_t width = block.Size(0);
  const auto searchRow = [&](const Index& first)
  {
    const float* row = &patch.Values()[patch.PlaceOf(first)];
    int steep = 0;
    for (std::int64_t x = 0; x < width; ++x)
    {
      squares[x] = squareAt(row + x);
      steep += squares[x] > least * least ? 1 : 0;
    }
    if (thin && steep > 0 && !thinned)
    {
      thin(thinned.emplace(patch));
    }
    for (std::int64_t x = 0; steep > 0 && x < width; ++x)
    {
      if (squares[x] > least * least)
      {
        const Point gradient = gradientAt(row + x);
        int axis = std::abs(gradient[0]) >= std::abs(gradient[1]) ? 0 : 1;
        axis = std::abs(gradient[axis]) >= std::abs(gradient[2]) ? axis : 2;
        // Of two that are equal, the one in the material wins, however the volume is turned.
        const std::int64_t inward = gradient[axis] > 0 ? strides[axis] : -strides[axis];
        if (thinned
            ? thinned->At({ first[0] + x, first[1], first[2] }) != 0
            : squares[x] > squareAt(row + x + inward) && squares[x] >= squareAt(row + x - inward))
        {
          maxima.push_back({ KeyOf({ first[0] + x, first[1], first[2] }), gradient, row[x] });
        }
      }
    }
  };
  ForVoxelsIn({ block.first, { block.first[0] + 1, block.end[1], block.end[2] } }, searchRow);
  return maxima;
}

/// What a sample of the blocks says of the edges between air and material.
struct Survey
{
  /// The median, in shares for each voxel, or 0 if there is no edge.
  float slope = 0;
  /// In the whole volume.
  double count = 0;
};

Survey SurveyEdges(const Volume& volume, const ScanLevels& levels, const Smoothing& smoothing,
  const Monitor& monitor)
{
  constexpr std::size_t Batch = 8;
  constexpr int EnoughBlocks = 12;
  const std::vector<VoxelRange> blocks = BlocksOf(volume.Grid().size);
  // Steps of the golden ratio spread any number of blocks evenly.
  auto stride = static_cast<std::size_t>(0.618 * static_cast<double>(blocks.size()));
  while (std::gcd(stride, blocks.size()) != 1)
  {
    ++stride;
  }
  const float least = 0.005F + 5 * smoothing.GradientNoise(levels);
  std::vector<float> slopes;
  std::size_t done = 0;
  for (int withEdges = 0; done < blocks.size() && withEdges < EnoughBlocks;)
  {
    std::vector<std::vector<EdgePoint>> found(std::min(Batch, blocks.size() - done));
    const auto search = [&](std::size_t index)
    {
      const VoxelRange& block = blocks[(done + index) * stride % blocks.size()];
      found[index] = MaximaIn(block, volume, levels, smoothing, least);
    };
    ForEachJob(found.size(), search, {});
    for (const std::vector<EdgePoint>& points : found)
    {
      const std::size_t before = slopes.size();
      for (const EdgePoint& point : points)
      {
        if (std::abs(point.value - levels.Share(levels.threshold)) < 0.25F)
        {
          slopes.push_back(Length(point.gradient));
        }
      }
      withEdges += slopes.size() > before + BlockSide ? 1 : 0;
    }
    done += found.size();
    monitor.Progress(static_cast<double>(done) / static_cast<double>(blocks.size()));
  }
  return { slopes.empty() ? 0 : Median(slopes),
    static_cast<double>(slopes.size() * blocks.size()) / static_cast<double>(done) };
}

std::pair<Smoothing, Survey> ChooseSmoothing(
  const Volume& volume, const ScanLevels& levels, double given, const Monitor& monitor)
{
  const VoxelGrid& grid = volume.Grid();
  if (given != 0)
  {
    const double most = WidestSmoothing * LeastSpacing(grid);
    if (!(given > 0 && given <= most))
    {
      throw Error("The smoothing width is " + NumberText(given) + ", and must be from 0 to " +
        NumberText(most) + ", which is " + std::to_string(WidestSmoothing) + " voxels.");
    }
    const Smoothing smoothing(As<float>(
      Vector{ given / grid.Spacing(0), given / grid.Spacing(1), given / grid.Spacing(2) }));
    return { smoothing, SurveyEdges(volume, levels, smoothing, monitor) };
  }
  const float first = std::max(LeastSmoothing, SmoothingFor(levels, 1));
  const Survey survey = SurveyEdges(volume, levels, Smoothing(first), PartOf(monitor, 0, 0.5));
  // A step of 1 under a Gaussian has this slope, and central differences add a third to its
  // variance.
  const float seen = survey.slope > 0 ? 0.4F / survey.slope : 0;
  const float second =
    SmoothingFor(levels, std::sqrt(std::max(seen * seen - first * first - 1.0F / 3, 0.0F)));
  if (second < 1.2F * first)
  {
    return { Smoothing(first), survey };
  }
  return { Smoothing(second),
    SurveyEdges(volume, levels, Smoothing(second), PartOf(monitor, 0.5, 1)) };
}

/// Keeps the points that are joined to a strong one. They must be sorted.
void KeepJoined(
  std::vector<EdgePoint>& points, const std::function<bool(const EdgePoint&)>& isStrong)
{
  std::vector<CellKey> keys(points.size());
  std::vector<std::uint8_t> isKept(points.size());
  ForEach(points.size(),
    [&](std::size_t index)
    {
      keys[index] = points[index].voxel;
      isKept[index] = isStrong(points[index]);
    });
  // It starts from the weak points, which are few.
  std::vector<std::size_t> reached;
  const auto reach = [&](std::size_t index)
  {
    if (isKept[index] == 0)
    {
      isKept[index] = 1;
      reached.push_back(index);
    }
  };
  for (std::size_t index = 0; index < points.size(); ++index)
  {
    if (isKept[index] == 0)
    {
      ForKeysIn(keys, CellsAround(keys[index]),
        [&](std::size_t other)
        {
          if (isKept[other] != 0)
          {
            reach(index);
          }
        });
    }
    while (!reached.empty())
    {
      const CellKey key = keys[reached.back()];
      reached.pop_back();
      ForKeysIn(keys, CellsAround(key), reach);
    }
  }
  std::size_t count = 0;
  for (std::size_t index = 0; index < points.size(); ++index)
  {
    points[count] = points[index];
    count += isKept[index];
  }
  points.resize(count);
}

}

ScanLevels LevelsForEdges(
  const Volume& volume, const EdgeSettings& settings, const Monitor& monitor)
{
  try
  {
    return FindScanLevels(volume, std::nan(""), monitor);
  }
  catch (const Error&)
  {
    const ValueRange range = settings.thresholds || settings.smoothing > 0
      ? volume.Summarize(monitor).range
      : ValueRange();
    if (!(range.low < range.high))
    {
      throw;
    }
    return FindScanLevels(volume, range.low / 2 + range.high / 2, monitor);
  }
}

std::vector<EdgePoint> FindEdgePoints(const Volume& volume, const ScanLevels& levels,
  const EdgeSettings& settings, const Monitor& monitor)
{
  const VoxelGrid& grid = volume.Grid();
  if (*std::max_element(grid.size.begin(), grid.size.end()) > LongestKeyedSide)
  {
    throw Error(
      volume.Name() + " has more than " + std::to_string(LongestKeyedSide) + " voxels a side.");
  }
  const auto& given = settings.thresholds;
  if (given && !((*given)[0] >= 0 && (*given)[0] <= (*given)[1]))
  {
    throw Error("The lower threshold must be from 0 to the upper threshold.");
  }
  const auto chosen = ChooseSmoothing(volume, levels, settings.smoothing, PartOf(monitor, 0, 0.1));
  const Smoothing& smoothing = chosen.first;
  const Survey& survey = chosen.second;
  // The sample may be off by a factor of two. The count below is exact.
  if (!given && survey.count > 0)
  {
    scan::RequireMemory(survey.count * settings.bytesPerPoint / 2, volume.Name());
  }

  // Automatic thresholds are for each voxel, like the blur and the noise of a scan.
  const float noise = smoothing.GradientNoise(levels);
  const double contrast = levels.material - levels.air;
  const auto lower = given ? static_cast<float>((*given)[0] / contrast)
                           : std::max({ 0.2F * survey.slope, 4.5F * noise, 0.002F });
  const auto upper =
    given ? static_cast<float>((*given)[1] / contrast) : std::max(0.45F * survey.slope, 7 * noise);
  const GridAxes axes(grid);
  const auto strengthOf = [&](const EdgePoint& point)
  { return Length(given ? axes.GradientInWorld(point.gradient) : point.gradient); };
  const float steepestInWorld = Length(axes.GradientInWorld({ 1, 0, 0 })) +
    Length(axes.GradientInWorld({ 0, 1, 0 })) + Length(axes.GradientInWorld({ 0, 0, 1 }));
  const auto isLeftOut = [&](const EdgePoint& point)
  {
    const float step = Length(point.gradient) / survey.slope;
    const float above = point.value - levels.Share(levels.threshold);
    return strengthOf(point) < lower ||
      (settings.onlyAgainstAir && (above > step / 2 || above < -step));
  };

  const std::vector<VoxelRange> blocks = BlocksOf(grid.size);
  std::vector<std::vector<EdgePoint>> ofBlocks(blocks.size());
  std::atomic<std::size_t> count = 0;
  const auto search = [&](std::size_t index)
  {
    std::vector<EdgePoint>& found = ofBlocks[index];
    found = MaximaIn(blocks[index], volume, levels, smoothing,
      given ? lower / steepestInWorld : lower, settings.thin);
    std::erase_if(found, isLeftOut);
    found.shrink_to_fit();
    if (!found.empty())
    {
      scan::RequireMemory(
        static_cast<double>(count += found.size()) * settings.bytesPerPoint, volume.Name());
    }
  };
  ForEachJob(blocks.size(), search, PartOf(monitor, 0.1, 0.95));

  std::vector<EdgePoint> points;
  points.reserve(count);
  for (std::vector<EdgePoint>& found : ofBlocks)
  {
    points.insert(points.end(), found.begin(), found.end());
    found = std::vector<EdgePoint>();
  }
  std::sort(points.begin(), points.end(),
    [](const EdgePoint& a, const EdgePoint& b) { return a.voxel < b.voxel; });
  KeepJoined(points, [&](const EdgePoint& point) { return strengthOf(point) >= upper; });
  return points;
}

std::vector<EdgePoint> EdgePointsOf(
  const Volume& mask, const Volume& scan, const ScanLevels& levels, const Monitor& monitor)
{
  if (!HaveSameVoxels(mask.Grid(), scan.Grid()))
  {
    throw Error("The edges must have the voxels of the scan.");
  }
  const Smoothing smoothing(std::max(LeastSmoothing, SmoothingFor(levels, 1)));
  const std::vector<VoxelRange> blocks = BlocksOf(scan.Grid().size);
  std::vector<std::vector<EdgePoint>> ofBlocks(blocks.size());
  const auto gather = [&](std::size_t index)
  {
    const Patch marks(mask, { .air = 0, .material = 1 }, blocks[index]);
    if (!std::ranges::all_of(marks.Values(), [](float mark) { return mark == 0 || mark == 1; }))
    {
      throw Error("The input is no mask of edges. A scan needs Canny Edges first.");
    }
    if (std::ranges::max(marks.Values()) == 0)
    {
      return;
    }
    Patch patch(scan, levels, Grown(blocks[index], smoothing.Margin() + 1));
    smoothing.Apply(patch);
    ForVoxelsIn(blocks[index],
      [&](const Index& voxel)
      {
        if (marks.At(voxel) != 0)
        {
          const float* at = &patch.At(voxel);
          const auto slope = [&](int axis)
          { return (at[patch.Strides()[axis]] - at[-patch.Strides()[axis]]) / 2; };
          ofBlocks[index].push_back({ KeyOf(voxel), { slope(0), slope(1), slope(2) }, *at });
        }
      });
  };
  ForEachJob(blocks.size(), gather, monitor);
  std::vector<EdgePoint> points;
  std::ranges::for_each(
    ofBlocks, [&](const auto& own) { points.insert(points.end(), own.begin(), own.end()); });
  return points;
}

}
