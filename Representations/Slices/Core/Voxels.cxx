#include "Representations/Slices/Core/Voxels.h"

#include "Common/Core/Grid/ValueCounter.h"
#include "Common/Core/Math/Sampling.h"
#include "Octree/Core/FillValues.h"

#include <cstring>
#include <optional>

namespace tomotract::slices
{
namespace
{

constexpr double Missing = std::numeric_limits<double>::quiet_NaN();

/// The voxel at or before an index, and the weight of the next.
struct Between
{
  std::int64_t low;
  double weight;
};

inline Between Locate(double index, std::int64_t size, bool isLinear)
{
  // A plane through the centers of voxels misses them by rounding, and must not read their
  // neighbors' bricks for that.
  constexpr double Slack = 1e-4;
  const double within = std::clamp(index, 0.0, static_cast<double>(size - 1));
  const auto low = static_cast<std::int64_t>(within + (isLinear ? Slack : 0.5));
  const double weight = within - static_cast<double>(low);
  return { low, isLinear && weight > Slack ? weight : 0 };
}

/// The axis that a step goes along, unless it is oblique or passes over voxels.
std::optional<int> AxisOfShortStep(const Vector& step)
{
  const auto size = [](double part) { return std::abs(part); };
  const auto axis = static_cast<int>(std::ranges::max_element(step, {}, size) - step.begin());
  const double along = size(step[axis]);
  return along > 0 && along <= 2 && size(step[(axis + 1) % 3]) + size(step[(axis + 2) % 3]) < 1e-9
    ? std::optional(axis)
    : std::nullopt;
}

/// The columns or the rows of pixels that lie along an axis of the voxels.
struct PixelRun
{
  /// The first that is within the voxels.
  int first = 0;
  /// For each of those.
  std::vector<Between> places;
  /// Of the voxels that they read.
  std::int64_t low = 0;
  std::int64_t count = 0;

  template <typename IsInside, typename Place>
  PixelRun(int pixels, IsInside isInside, Place place)
  {
    for (int pixel = 0; pixel < pixels; ++pixel)
    {
      if (isInside(pixel))
      {
        this->first = this->places.empty() ? pixel : this->first;
        this->places.push_back(place(pixel));
      }
    }
    if (!this->places.empty())
    {
      const auto end = [](const Between& at) { return at.low + (at.weight > 0 ? 2 : 1); };
      this->low = std::min(this->places.front().low, this->places.back().low);
      this->count = std::max(end(this->places.front()), end(this->places.back())) - this->low;
    }
  }
};

/// Fills the pixels of both runs from the voxels that they read.
void SpreadPatch(std::span<const double> patch, const PixelRun& columns, const PixelRun& rows,
  int width, std::span<double> values)
{
  std::vector<double> line(columns.count + 1);
  for (std::size_t y = 0; y < rows.places.size(); ++y)
  {
    const auto [row, weight] = rows.places[y];
    const double* below = &patch[(row - rows.low) * columns.count];
    const double* above = below + (weight > 0 ? columns.count : 0);
    for (std::int64_t at = 0; at < columns.count; ++at)
    {
      line[at] = below[at] + weight * (above[at] - below[at]);
    }
    double* value = &values[(rows.first + y) * width + columns.first];
    for (const Between& column : columns.places)
    {
      const double* left = &line[column.low - columns.low];
      *value++ = left[0] + column.weight * (left[column.weight > 0 ? 1 : 0] - left[0]);
    }
  }
}

/// A few huge values would leave one bin for all the rest. They become the greatest of those.
template <typename Value>
void TameOutliers(std::span<Value> values)
{
  constexpr double Reach = 200;
  std::vector<Value> sorted;
  std::ranges::copy_if(values, std::back_inserter(sorted),
    [](Value value) { return value != 0 && std::isfinite(static_cast<double>(value)); });
  if (sizeof(Value) <= 2 || sorted.size() < 100)
  {
    return;
  }
  const auto nth = [&](std::ptrdiff_t place)
  {
    std::ranges::nth_element(sorted, sorted.begin() + place);
    return sorted[place];
  };
  const Value low = nth(std::ssize(sorted) / 1000 + 1);
  const Value high = nth(std::ssize(sorted) - std::ssize(sorted) / 1000 - 2);
  const double fence = Reach * std::max(-static_cast<double>(low), static_cast<double>(high));
  for (Value& value : values)
  {
    if (const double size = std::abs(static_cast<double>(value));
        size > fence && std::isfinite(size))
    {
      value = std::clamp(value, low, high);
    }
  }
}

}

/// It holds on to the eight bricks around the last voxels.
template <typename Value>
class Voxels::Cursor
{
public:
  Cursor(const Voxels& source, const Reading& reading)
    : voxels(source)
    , level(reading.level)
    , brickSize(source.header.levels[reading.level].brickSize)
    , strides{ source.components, source.components * brickSize[0],
      source.components * brickSize[0] * brickSize[1] }
  {
    if (source.image)
    {
      this->values = static_cast<const Value*>(source.image) + reading.component;
      this->first = {};
    }
  }

  double Blend(const Between& x, const Between& y, const Between& z)
  {
    const Index voxel{ x.low, y.low, z.low };
    const Value* corner = this->Find(voxel);
    const Index reach{ x.weight > 0, y.weight > 0, z.weight > 0 };
    const auto blend = [&](const auto& at)
    {
      const auto row = [&](std::int64_t dy, std::int64_t dz)
      { return at(0, dy, dz) + x.weight * (at(reach[0], dy, dz) - at(0, dy, dz)); };
      const auto slice = [&](std::int64_t dz)
      {
        const double low = row(0, dz);
        return reach[1] ? low + y.weight * (row(1, dz) - low) : low;
      };
      const double low = slice(0);
      return reach[2] ? low + z.weight * (slice(1) - low) : low;
    };
    if (this->Holds({ x.low + reach[0], y.low + reach[1], z.low + reach[2] }))
    {
      return blend(
        [&](std::int64_t dx, std::int64_t dy, std::int64_t dz)
        {
          return static_cast<double>(
            corner[dx * this->strides[0] + dy * this->strides[1] + dz * this->strides[2]]);
        });
    }
    return blend(
      [&](std::int64_t dx, std::int64_t dy, std::int64_t dz) {
        return this->At({ x.low + dx, y.low + dy, z.low + dz });
      });
  }

  double At(const Index& voxel) { return static_cast<double>(*this->Find(voxel)); }

  /// Moves each of `run` toward a voxel by `weight`. They lie along `axis`, from `voxel` on.
  /// The next run will be one further along `next`.
  void BlendRun(Index voxel, int axis, int next, double weight, std::span<double> run)
  {
    while (!run.empty())
    {
      const Value* source = this->Find(voxel);
      const std::int64_t stride = this->strides[axis];
      const std::int64_t count =
        std::min(std::ssize(run), this->first[axis] + this->brickSize[axis] - voxel[axis]);
      const bool goesOn = voxel[next] + 1 < this->first[next] + this->brickSize[next];
      const std::int64_t lead = goesOn ? this->strides[next] : 0;
      for (std::int64_t at = 0; at < count; ++at)
      {
        __builtin_prefetch(source + at * stride + lead);
        const auto value = static_cast<double>(source[at * stride]);
        run[at] = weight == 1 ? value : run[at] + weight * (value - run[at]);
      }
      voxel[axis] += count;
      run = run.subspan(count);
    }
  }

private:
  bool Holds(const Index& voxel) const
  {
    const auto along = [&](int axis)
    {
      return static_cast<std::uint64_t>(voxel[axis] - this->first[axis]) <
        static_cast<std::uint64_t>(this->brickSize[axis]);
    };
    return along(0) && along(1) && along(2);
  }

  const Value* Find(const Index& voxel)
  {
    if (!this->Holds(voxel))
    {
      this->MoveTo(voxel);
    }
    return this->values + (voxel[0] - this->first[0]) * this->strides[0] +
      (voxel[1] - this->first[1]) * this->strides[1] +
      (voxel[2] - this->first[2]) * this->strides[2];
  }

  void MoveTo(const Index& voxel)
  {
    Index brick{};
    for (int axis = 0; axis < 3; ++axis)
    {
      brick[axis] = voxel[axis] / this->brickSize[axis];
      this->first[axis] = brick[axis] * this->brickSize[axis];
    }
    auto& [place, bytes] = this->held[(brick[0] & 1) + 2 * (brick[1] & 1) + 4 * (brick[2] & 1)];
    if (!bytes || place != brick)
    {
      bytes = this->voxels.cache->Brick(this->level, brick);
      place = brick;
    }
    this->values = reinterpret_cast<const Value*>(bytes->data());
  }

  const Voxels& voxels;
  int level;
  Index brickSize;
  Index strides;
  const Value* values = nullptr;
  Index first{ -brickSize[0], 0, 0 };
  std::array<std::pair<Index, std::shared_ptr<const Bytes>>, 8> held;
};

Voxels::Voxels(const VoxelGrid& grid, const ArrayLayout& layout, const void* allValues,
  std::shared_ptr<const void> valueOwner, Meaning meaning)
  : components(static_cast<int>(layout.components))
  , image(allValues)
  , owner(std::move(valueOwner))
{
  this->header.type = layout.type;
  this->header.levels = { { grid, grid.size } };
  this->header.meaning = std::move(meaning);
}

Voxels::Voxels(std::shared_ptr<const octree::Octree> source, std::size_t cacheBytes)
  : header(source->Header())
  , cache(std::make_unique<octree::BrickCache>(std::move(source), cacheBytes))
{
}

const ValueSummary& Voxels::SummaryOf(int component) const
{
  const auto [known, isNew] = this->summaries.try_emplace(component);
  if (isNew && !this->image)
  {
    // The cache outlives this volume.
    const std::shared_ptr<const octree::Octree> source(
      std::shared_ptr<void>(), &this->cache->Source());
    known->second = octree::WithoutFillValues(*octree::VolumeOfOctree(source, 0), this->header, {});
  }
  else if (isNew)
  {
    constexpr std::int64_t MostCounted = 1 << 21;
    const std::int64_t all = CountOf(this->Grid().size);
    const std::int64_t count = std::min(all, MostCounted);
    const std::size_t size = SizeOf(this->header.type);
    Bytes sample(count * size);
    for (std::int64_t at = 0; at < count; ++at)
    {
      const std::size_t voxel = SampledIndex(at, count, all);
      std::memcpy(&sample[at * size],
        static_cast<const std::byte*>(this->image) + (voxel * this->components + component) * size,
        size);
    }
    const VoxelBlock block{ sample.data(), this->header.type, { count, 1, 1 }, { count, 1, 1 } };
    VisitScalarType(block.type,
      [&]<typename Value>(Value)
      { TameOutliers(std::span(reinterpret_cast<Value*>(sample.data()), count)); });
    ValueCounter counter(block.type);
    counter.Add(block, RangeOf(block));
    known->second = ValueCounter::Summarize({ &counter, 1 }, block.type);
  }
  return known->second;
}

int Voxels::LevelFor(const PixelGrid& pixels) const
{
  const auto pixelsAcross = [&](const Vector& step)
  { return std::hypot(Dot(step, pixels.right), Dot(step, pixels.up)) / Squared(pixels.right); };
  const auto fits = [&](const octree::Level& level)
  {
    return std::ranges::all_of(
      level.grid.steps, [&](const Vector& step) { return pixelsAcross(step) < 1.001; });
  };
  const std::vector<octree::Level>& levels = this->header.levels;
  return static_cast<int>(
           std::find_if_not(levels.begin() + 1, levels.end(), fits) - levels.begin()) -
    1;
}

void Voxels::Sample(const PixelGrid& pixels, const Reading& reading, std::span<double> values) const
{
  const auto indices = [&](const VoxelGrid& grid)
  {
    const Vector first = grid.IndexOf(pixels.first);
    VoxelGrid atZero = grid;
    atZero.origin = {};
    return PixelGrid{ first, atZero.IndexOf(pixels.right), atZero.IndexOf(pixels.up) };
  };
  // A coarse level of an odd size reaches farther than the voxels do.
  const PixelGrid finest = indices(this->Grid());
  const Vector limit = As<double>(this->Grid().size) - Vector{ 0.5, 0.5, 0.5 };
  const VoxelGrid& grid = this->header.levels[reading.level].grid;
  const PixelGrid own = indices(grid);
  const auto sample = [&]<typename Value>(Value)
  {
    Cursor<Value> cursor(*this, reading);
    const auto read = [&](const Vector& index, bool isLinear)
    {
      const Between x = Locate(index[0], grid.size[0], isLinear);
      const Between y = Locate(index[1], grid.size[1], isLinear);
      const Between z = Locate(index[2], grid.size[2], isLinear);
      return isLinear ? cursor.Blend(x, y, z) : cursor.At({ x.low, y.low, z.low });
    };
    if (const auto across = AxisOfShortStep(own.right), upward = AxisOfShortStep(own.up);
        across && upward && across != upward)
    {
      const auto isInside = [&](double index, int axis)
      { return index >= -0.5 && index < limit[axis]; };
      const auto runOf = [&](int count, int axis, const Vector PixelGrid::*step)
      {
        return PixelRun(
          count,
          [&](int at) { return isInside(finest.first[axis] + at * (finest.*step)[axis], axis); },
          [&](int at) {
            return Locate(
              own.first[axis] + at * (own.*step)[axis], grid.size[axis], reading.isLinear);
          });
      };
      const PixelRun columns = runOf(pixels.width, *across, &PixelGrid::right);
      const PixelRun rows = runOf(pixels.height, *upward, &PixelGrid::up);
      const int third = 3 - *across - *upward;
      std::ranges::fill(values, Missing);
      if (!isInside(finest.first[third], third) || columns.count * rows.count == 0)
      {
        return;
      }
      const Between layer = Locate(own.first[third], grid.size[third], reading.isLinear);
      std::vector<double> patch(columns.count * rows.count);
      for (std::int64_t row = 0; row < rows.count; ++row)
      {
        Index voxel{};
        voxel[*across] = columns.low;
        voxel[*upward] = rows.low + row;
        voxel[third] = layer.low;
        const std::span run(&patch[row * columns.count], columns.count);
        cursor.BlendRun(voxel, *across, *upward, 1, run);
        if (++voxel[third]; layer.weight > 0)
        {
          cursor.BlendRun(voxel, *across, *upward, layer.weight, run);
        }
      }
      if (std::ranges::all_of(patch, [](double value) { return std::isfinite(value); }))
      {
        return SpreadPatch(patch, columns, rows, pixels.width, values);
      }
    }
    double* value = values.data();
    for (int y = 0; y < pixels.height; ++y)
    {
      for (int x = 0; x < pixels.width; ++x, ++value)
      {
        const Vector at = finest.At(x, y);
        const bool isInside = at[0] >= -0.5 && at[1] >= -0.5 && at[2] >= -0.5 && at[0] < limit[0] &&
          at[1] < limit[1] && at[2] < limit[2];
        *value = isInside && reading.isLinear ? read(own.At(x, y), true) : Missing;
        if (isInside && !std::isfinite(*value))
        {
          *value = read(own.At(x, y), false);
        }
      }
    }
  };
  VisitScalarType(this->header.type, sample);
}

double Voxels::ValueAt(const Vector& position, int component) const
{
  double value = Missing;
  this->Sample({ position, {}, {}, 1, 1 }, { .component = component }, { &value, 1 });
  return value;
}

}
