#include "Images/Core/Resampling.h"

#include "Images/Core/Memory.h"
#include "Images/Core/StoredValues.h"

#include <memory>

namespace tomotract::scan
{
namespace
{

/// The part of the scan that has been read.
struct Block
{
  VoxelRange range;
  std::int64_t components = 1;
  std::span<const std::byte> values;

  /// Counts values. A voxel outside stands for the nearest one inside.
  std::size_t PlaceOf(const Index& voxel) const
  {
    std::int64_t place = 0;
    for (int axis = 2; axis >= 0; --axis)
    {
      const std::int64_t size = this->range.Size(axis);
      place =
        place * size + std::clamp<std::int64_t>(voxel[axis] - this->range.first[axis], 0, size - 1);
    }
    return place * this->components;
  }
};

Index Floor(const Vector& index, double shift)
{
  return { static_cast<std::int64_t>(std::floor(index[0] + shift)),
    static_cast<std::int64_t>(std::floor(index[1] + shift)),
    static_cast<std::int64_t>(std::floor(index[2] + shift)) };
}

Vector AsVector(const Index& index)
{
  return { static_cast<double>(index[0]), static_cast<double>(index[1]),
    static_cast<double>(index[2]) };
}

using Sampler = void (*)(const Block&, const Vector& index, std::byte* target);

template <typename Value>
void SampleNearest(const Block& block, const Vector& index, std::byte* target)
{
  std::memcpy(target, &block.values[block.PlaceOf(Floor(index, 0.5)) * sizeof(Value)],
    block.components * sizeof(Value));
}

template <typename Value, typename Real>
void SampleLinear(const Block& block, const Vector& index, std::byte* target)
{
  const Index low = Floor(index, 0);
  const Vector share = index - AsVector(low);
  std::array<std::size_t, 8> places{};
  std::array<double, 8> weights{};
  for (int corner = 0; corner < 8; ++corner)
  {
    Index voxel = low;
    weights[corner] = 1;
    for (int axis = 0; axis < 3; ++axis)
    {
      const int side = corner >> axis & 1;
      voxel[axis] += side;
      weights[corner] *= side != 0 ? share[axis] : 1 - share[axis];
    }
    places[corner] = block.PlaceOf(voxel);
  }
  for (std::int64_t component = 0; component < block.components; ++component)
  {
    double sum = 0;
    for (int corner = 0; corner < 8; ++corner)
    {
      const auto value = ValueAt<Value>(block.values, (places[corner] + component) * sizeof(Value));
      // A neighbor with no weight must not pass on its NaN.
      sum += weights[corner] > 0 ? weights[corner] * static_cast<double>(value) : 0;
    }
    const auto result = static_cast<Real>(sum);
    std::memcpy(target + component * sizeof result, &result, sizeof result);
  }
}

Sampler SamplerFor(ScalarType type, Interpolation interpolation)
{
  return VisitScalarType(type,
    [&]<typename Value>(Value) -> Sampler
    {
      if (interpolation == Interpolation::Nearest)
      {
        return SampleNearest<Value>;
      }
      return RealTypeFor(type) == ScalarType::Float32 ? SampleLinear<Value, float>
                                                      : SampleLinear<Value, double>;
    });
}

/// `grid`, with positions given as indices of `scan`.
VoxelGrid InIndicesOf(const VoxelGrid& scan, VoxelGrid grid)
{
  VoxelGrid axes = scan;
  axes.origin = {};
  grid.origin = scan.IndexOf(grid.origin);
  for (Vector& step : grid.steps)
  {
    step = axes.IndexOf(step);
  }
  return grid;
}

/// The voxels of the scan that samples in `range` can touch, and at least one.
VoxelRange RangeToRead(VoxelGrid samples, const VoxelRange& range, const Index& scanSize)
{
  samples.origin = samples.PositionOf(AsVector(range.first));
  samples.size = { range.Size(0), range.Size(1), range.Size(2) };
  const auto [low, high] = samples.Bounds();
  VoxelRange touched{ Floor(low, -1), Floor(high, 2) };
  for (int axis = 0; axis < 3; ++axis)
  {
    touched.first[axis] = std::clamp<std::int64_t>(touched.first[axis], 0, scanSize[axis] - 1);
    touched.end[axis] = std::clamp(touched.end[axis], touched.first[axis] + 1, scanSize[axis]);
  }
  return touched;
}

bool IsInside(const Vector& index, const Index& size)
{
  const auto within = [&](int axis)
  { return index[axis] >= -0.5 && index[axis] < static_cast<double>(size[axis]) - 0.5; };
  return within(0) && within(1) && within(2);
}

}

VoxelGrid GridAlongWorldAxes(const VoxelGrid& grid)
{
  const auto [low, high] = grid.Bounds();
  VoxelGrid along;
  along.origin = low;
  along.space = grid.space;
  for (int axis = 0; axis < 3; ++axis)
  {
    const double spacing = grid.Spacing(axis);
    along.steps[axis][axis] = spacing;
    const double steps = std::ceil((high[axis] - low[axis]) / spacing - 1e-6);
    along.size[axis] = static_cast<std::int64_t>(std::min(steps, 1e15)) + 1;
  }
  return along;
}

ScalarType ResampledType(ScalarType type, Interpolation interpolation)
{
  return interpolation == Interpolation::Linear ? RealTypeFor(type) : type;
}

void ReadResampled(const ScanSource& source, const Reordering& order, const VoxelGrid& grid,
  const VoxelRange& range, Interpolation interpolation, std::span<const double> background,
  std::span<std::byte> target, const Monitor& monitor)
{
  const ScanHeader& header = source.Header();
  const VoxelGrid samples = InIndicesOf(order.grid, grid);
  const VoxelRange touched = RangeToRead(samples, range, order.grid.size);
  const std::size_t bytes = SizeOf(header.type) * header.components * touched.Count();
  RequireMemory(static_cast<double>(bytes + target.size()), header.path);
  const auto buffer = std::make_unique_for_overwrite<std::byte[]>(bytes);
  const Monitor reading{ [&](double share) { monitor.Progress(share / 2); }, monitor.Warn };
  ReadReordered(source, order, touched, { buffer.get(), bytes }, reading);

  const Block block{ touched, header.components, { buffer.get(), bytes } };
  const Sampler sample = SamplerFor(header.type, interpolation);
  const std::size_t voxelBytes = target.size() / range.Count();
  Bytes outside(voxelBytes);
  ConvertValues(std::as_bytes(background), ScalarType::Float64, {}, outside,
    ResampledType(header.type, interpolation));
  std::byte* voxel = target.data();
  for (std::int64_t z = range.first[2]; z < range.end[2]; ++z)
  {
    monitor.Progress(
      0.5 + static_cast<double>(z - range.first[2]) / static_cast<double>(2 * range.Size(2)));
    for (std::int64_t y = range.first[1]; y < range.end[1]; ++y)
    {
      const Vector rowStart = samples.PositionOf(AsVector({ 0, y, z }));
      for (std::int64_t x = range.first[0]; x < range.end[0]; ++x, voxel += voxelBytes)
      {
        const Vector index = rowStart + samples.steps[0] * static_cast<double>(x);
        if (IsInside(index, order.grid.size))
        {
          sample(block, index, voxel);
        }
        else
        {
          std::memcpy(voxel, outside.data(), voxelBytes);
        }
      }
    }
  }
}

}
