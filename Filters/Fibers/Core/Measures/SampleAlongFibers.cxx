#include "Fibers/Core/Measures/SampleAlongFibers.h"

#include "Fibers/Core/Measures/FiberRuns.h"
#include "Fibers/Core/Measures/SegmentProfile.h"

#include <algorithm>
#include <atomic>

namespace tomotract
{
namespace
{

constexpr float Missing = std::numeric_limits<float>::quiet_NaN();

/// In voxels along any axis. Trackers step by half a voxel or less, and their points then tell as
/// much as the image can.
constexpr double LongestShortStep = 0.6;

/// The voxels that a point's value comes from. None has a weight of 0, so a NaN beside a point on a
/// voxel's center does not spoil it.
struct Stencil
{
  void Find(const VoxelLocator& grid, const Vector& index, Interpolation interpolation)
  {
    if (interpolation == Interpolation::Trilinear && this->FindEight(grid.Dimensions(), index))
    {
      return;
    }
    this->voxels[0] = grid.VoxelAt(index);
    this->weights[0] = 1;
    this->size = this->voxels[0] == VoxelLocator::Outside ? 0 : 1;
    if (this->size == 0 || interpolation == Interpolation::Nearest)
    {
      return;
    }
    this->voxels[0] = 0;
    std::int64_t stride = 1;
    for (int axis = 0; axis < 3; ++axis)
    {
      const std::int64_t count = grid.Dimensions()[axis];
      const double place = std::clamp(index[axis], 0.0, static_cast<double>(count - 1));
      const auto below = static_cast<std::int64_t>(place);
      const double share = place - static_cast<double>(below);
      for (int corner = 0; corner < this->size; ++corner)
      {
        this->voxels[corner] += below * stride;
        this->voxels[corner + this->size] = this->voxels[corner] + stride;
        this->weights[corner + this->size] = this->weights[corner] * share;
        this->weights[corner] *= 1 - share;
      }
      this->size *= share > 0 ? 2 : 1;
      stride *= count;
    }
  }

  /// The usual case, more quickly: false unless the point is between centers on every axis.
  bool FindEight(const Index& counts, const Vector& index)
  {
    Index below{};
    Vector shares{};
    for (int axis = 0; axis < 3; ++axis)
    {
      if (!(index[axis] > 0 && index[axis] < static_cast<double>(counts[axis] - 1)))
      {
        return false;
      }
      below[axis] = static_cast<std::int64_t>(index[axis]);
      shares[axis] = index[axis] - static_cast<double>(below[axis]);
    }
    const auto [x, y, z] = shares;
    const std::int64_t row = counts[0];
    const std::int64_t near = below[0] + row * (below[1] + counts[1] * below[2]);
    const std::int64_t far = near + row * counts[1];
    this->voxels = { near, near + 1, near + row, near + row + 1, far, far + 1, far + row,
      far + row + 1 };
    const std::array square{ (1 - x) * (1 - y), x * (1 - y), (1 - x) * y, x * y };
    for (std::size_t corner = 0; corner < square.size(); ++corner)
    {
      this->weights[corner] = square[corner] * (1 - z);
      this->weights[corner + square.size()] = square[corner] * z;
    }
    this->size = 8;
    return x > 0 && y > 0 && z > 0;
  }

  std::array<std::int64_t, 8> voxels{};
  std::array<double, 8> weights{};
  int size = 0;
};

template <typename Value>
float Blend(const VoxelValues& image, const Stencil& stencil, std::size_t component)
{
  const Value* values = static_cast<const Value*>(image.values) + component;
  double sum = 0;
  for (int corner = 0; corner < stencil.size; ++corner)
  {
    sum += stencil.weights[corner] *
      static_cast<double>(values[stencil.voxels[corner] * image.layout.components]);
  }
  const auto value = static_cast<float>(sum);
  return stencil.size > 0 && std::isfinite(value) ? value : Missing;
}

struct Statistics
{
  void Add(float value, double weight)
  {
    if (std::isnan(value))
    {
      return;
    }
    this->sum += weight * value;
    this->weights += weight;
    // These hold NaN until the first value, and every comparison with it is false.
    this->least = this->least < value ? this->least : value;
    this->greatest = this->greatest > value ? this->greatest : value;
  }

  void Add(const Cubic& profile, double weight)
  {
    if (const auto mean = static_cast<float>(profile.Mean()); std::isfinite(mean))
    {
      this->Add(mean, weight);
      profile.VisitExtremes([this](double value) { this->Add(static_cast<float>(value), 0); });
    }
  }

  /// A fiber of no length has one value.
  float Mean() const
  {
    return this->weights > 0 ? static_cast<float>(this->sum / this->weights) : this->least;
  }

  double sum = 0;
  double weights = 0;
  float least = Missing;
  float greatest = Missing;
};

double StepAfter(std::span<const Point> points, std::size_t index)
{
  double squared = 0;
  for (int axis = 0; axis < 3 && index + 1 < points.size(); ++axis)
  {
    const double step = static_cast<double>(points[index + 1][axis]) - points[index][axis];
    squared += step * step;
  }
  return std::sqrt(squared);
}

bool IsLongStep(const Vector& from, const Vector& to)
{
  return std::max({ std::abs(to[0] - from[0]), std::abs(to[1] - from[1]),
           std::abs(to[2] - from[2]) }) > LongestShortStep;
}

/// Adds all of a segment between two indices. Returns whether it reaches into the image.
template <typename Value>
bool Integrate(const VoxelValues& image, const CellGrid& cells, Interpolation interpolation,
  const Vector& from, const Vector& to, double length, std::span<Statistics> statistics)
{
  bool overlaps = false;
  const auto add = [&](const CellStretch& stretch)
  {
    overlaps = true;
    const Value* values = static_cast<const Value*>(image.values);
    for (Statistics& component : statistics)
    {
      component.Add(stretch.Profile([&](std::int64_t voxel)
                      { return static_cast<double>(values[voxel * image.layout.components]); }),
        length * stretch.share);
      ++values;
    }
  };
  if (interpolation == Interpolation::Trilinear)
  {
    cells.Traverse(from, to, add);
  }
  else
  {
    image.grid.Traverse(from, to,
      [&](std::int64_t voxel, double enter, double leave)
      { add({ .share = leave - enter, .firstVoxel = voxel }); });
  }
  return overlaps;
}

/// Returns whether any fiber reaches into the image.
template <typename Value>
bool SampleRun(const FiberSet& fibers, std::uint64_t first, std::uint64_t end,
  const VoxelValues& image, Interpolation interpolation, const FiberSamples& samples)
{
  const std::size_t components = image.layout.components;
  const CellGrid cells(image.grid);
  std::vector<Point> points;
  std::vector<Statistics> statistics;
  Stencil stencil;
  bool overlaps = false;
  for (std::uint64_t fiber = first; fiber < end; ++fiber)
  {
    fibers.Fiber(fiber).Decode(points);
    statistics.assign(components, {});
    const std::uint64_t firstPoint = fibers.FirstPoint(fiber);
    double before = 0;
    Vector next = points.empty() ? Vector{} : image.grid.WorldToIndex()(points.front());
    for (std::size_t point = 0; point < points.size(); ++point)
    {
      const Vector index = next;
      next = image.grid.WorldToIndex()(points[std::min(point + 1, points.size() - 1)]);
      double after = StepAfter(points, point);
      if (IsLongStep(index, next))
      {
        overlaps |= Integrate<Value>(image, cells, interpolation, index, next, after, statistics);
        after = 0;
      }
      stencil.Find(image.grid, index, interpolation);
      overlaps = overlaps || stencil.size > 0;
      for (std::size_t component = 0; component < components; ++component)
      {
        const float value = Blend<Value>(image, stencil, component);
        statistics[component].Add(value, (before + after) / 2);
        if (!samples.perPoint.empty())
        {
          samples.perPoint[(firstPoint + point) * components + component] = value;
        }
      }
      before = after;
    }
    for (std::size_t component = 0; component < components; ++component)
    {
      samples.mean[fiber * components + component] = statistics[component].Mean();
      samples.least[fiber * components + component] = statistics[component].least;
      samples.greatest[fiber * components + component] = statistics[component].greatest;
    }
  }
  return overlaps;
}

}

void SampleImage(const FiberSet& fibers, const VoxelValues& image, Interpolation interpolation,
  const FiberSamples& samples, const Monitor& monitor)
{
  VoxelValues shifted = image;
  shifted.grid = image.grid.RelativeTo(fibers.Store().WorldOrigin());
  const auto sampleRun =
    VisitScalarType(image.layout.type, [](auto zero) { return &SampleRun<decltype(zero)>; });
  std::atomic<bool> overlaps = false;
  ForFiberRuns(fibers.FiberCount(), monitor,
    [&](std::uint64_t first, std::uint64_t end)
    {
      if (sampleRun(fibers, first, end, shifted, interpolation, samples))
      {
        overlaps = true;
      }
    });
  if (!overlaps && fibers.PointCount() > 0)
  {
    monitor.Warn(image.grid.DescribeMiss(fibers.WorldBounds()));
  }
}

}
