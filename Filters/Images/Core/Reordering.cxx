#include "Images/Core/Reordering.h"

#include "Common/Core/Grid/LeastSpacing.h"

#include <algorithm>
#include <cstring>

namespace tomotract::scan
{
namespace
{

/// Rounding in a header leaves a tilt. It is dropped if no voxel moves by this share of a voxel.
constexpr double NegligibleShift = 1e-3;

std::array<int, 3> NearestAxes(const VoxelGrid& grid)
{
  std::array<int, 3> axes{ 0, 1, 2 };
  std::array<int, 3> best = axes;
  double bestFit = 0;
  do
  {
    const double fit =
      std::abs(grid.steps[axes[0]][0] * grid.steps[axes[1]][1] * grid.steps[axes[2]][2]);
    if (fit > bestFit)
    {
      bestFit = fit;
      best = axes;
    }
  } while (std::next_permutation(axes.begin(), axes.end()));
  return best;
}

VoxelGrid WithoutNegligibleTilt(const VoxelGrid& grid)
{
  VoxelGrid straight = grid;
  double shift = 0;
  for (int axis = 0; axis < 3; ++axis)
  {
    straight.steps[axis] = {};
    straight.steps[axis][axis] = grid.steps[axis][axis];
    shift += Length(grid.steps[axis] - straight.steps[axis]) * static_cast<double>(grid.size[axis]);
  }
  const double finest = LeastSpacing(grid);
  return shift < NegligibleShift * finest ? straight : grid;
}

/// `Size` is that of an item, or 0 for any. A known size makes each copy one instruction.
template <std::size_t Size>
void Scatter(const std::byte* source, std::size_t size, std::int64_t count, std::byte* target,
  std::int64_t stride)
{
  for (std::int64_t index = 0; index < count; ++index)
  {
    std::memcpy(target + index * stride, source + index * size, Size == 0 ? size : Size);
  }
}

void CopyRow(const std::byte* source, std::int64_t size, std::int64_t count, std::byte* target,
  std::int64_t stride)
{
  if (stride == size)
  {
    std::memcpy(target, source, count * size);
    return;
  }
  const auto scatter = size == 1 ? Scatter<1>
    : size == 2                  ? Scatter<2>
    : size == 4                  ? Scatter<4>
                                 : Scatter<0>;
  scatter(source, size, count, target, stride);
}

}

Reordering::Reordering(const VoxelGrid& storedGrid)
  : grid(storedGrid)
  , storedAxes(NearestAxes(storedGrid))
{
  const auto reverse = [this](int axis)
  {
    Vector& step = this->grid.steps[axis];
    this->grid.origin = this->grid.origin + step * static_cast<double>(this->grid.size[axis] - 1);
    step = Vector{} - step;
    this->isReversed[axis] = !this->isReversed[axis];
  };
  for (int axis = 0; axis < 3; ++axis)
  {
    this->grid.size[axis] = storedGrid.size[this->storedAxes[axis]];
    this->grid.steps[axis] = storedGrid.steps[this->storedAxes[axis]];
    if (this->grid.steps[axis][axis] < 0)
    {
      reverse(axis);
    }
  }
  // Under a strong shear the axes can be left-handed still.
  if (this->grid.Determinant() < 0)
  {
    reverse(2);
  }
  this->grid = WithoutNegligibleTilt(this->grid);
}

void ReadReordered(const ScanSource& source, const Reordering& order, const VoxelRange& range,
  std::span<std::byte> target, const Monitor& monitor)
{
  const ScanHeader& header = source.Header();
  const auto valueBytes = static_cast<std::int64_t>(SizeOf(header.type));

  // The range along the stored axes, the place of its first voxel, and the bytes to the next.
  VoxelRange stored;
  std::int64_t start = 0;
  Index strides{};
  std::int64_t stride = valueBytes * header.components;
  for (int axis = 0; axis < 3; ++axis)
  {
    const int storedAxis = order.storedAxes[axis];
    const bool isReversed = order.isReversed[axis];
    stored.first[storedAxis] =
      isReversed ? order.grid.size[axis] - range.end[axis] : range.first[axis];
    stored.end[storedAxis] = stored.first[storedAxis] + range.Size(axis);
    start += isReversed ? stride * (range.Size(axis) - 1) : 0;
    strides[storedAxis] = isReversed ? -stride : stride;
    stride *= range.Size(axis);
  }

  const auto place = [&](const ScanSlice& slice)
  {
    const std::int64_t itemBytes = valueBytes * slice.components;
    std::byte* corner = target.data() + start + (slice.index - stored.first[2]) * strides[2] +
      slice.firstComponent * valueBytes;
    for (std::int64_t row = 0; row < stored.Size(1); ++row)
    {
      const std::int64_t first =
        (stored.first[1] + row) * header.storedGrid.size[0] + stored.first[0];
      CopyRow(&slice.values[first * itemBytes], itemBytes, stored.Size(0),
        corner + row * strides[1], strides[0]);
    }
  };
  source.Read(stored.first[2], stored.end[2], place, monitor);
}

}
