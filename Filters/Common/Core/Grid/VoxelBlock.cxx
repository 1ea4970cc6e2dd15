#include "Common/Core/Grid/VoxelBlock.h"

#include <bit>
#include <cmath>

// The loops here are plain enough for the compiler to vectorize, once for each instruction set.
#if defined(__x86_64__) && !defined(__clang__)
#define TOMOTRACT_VECTORIZED [[gnu::target_clones("avx2", "default"), gnu::flatten]]
#else
#define TOMOTRACT_VECTORIZED
#endif

namespace tomotract
{
namespace
{

__extension__ using Int128 = __int128;

/// Calls `visit` with runs that are as long as the block's layout allows.
template <typename Value, typename Visit>
void ForEachRun(const VoxelBlock& block, Visit&& visit)
{
  const std::int64_t rows = block.size[0] == block.outerSize[0] ? block.size[1] : 1;
  for (std::int64_t z = 0; z < block.size[2]; ++z)
  {
    for (std::int64_t y = 0; y < block.size[1]; y += rows)
    {
      visit(std::span(block.Row<Value>(y, z), block.size[0] * rows));
    }
  }
}

template <typename Value, typename Key, typename KeyOf>
std::pair<Key, Key> Extremes(const VoxelBlock& block, KeyOf keyOf)
{
  Key least = std::numeric_limits<Key>::max();
  Key greatest = std::numeric_limits<Key>::min();
  ForEachRun<Value>(block,
    [&](std::span<const Value> run)
    {
      for (const Value value : run)
      {
        const Key key = keyOf(value);
        least = key < least ? key : least;
        greatest = key > greatest ? key : greatest;
      }
    });
  return { least, greatest };
}

template <std::integral Value>
ValueRange RangeOfValues(const VoxelBlock& block)
{
  const auto [least, greatest] = Extremes<Value, Value>(block, [](Value value) { return value; });
  ValueRange range{ static_cast<double>(least), static_cast<double>(greatest) };
  if (static_cast<Int128>(range.low) > least)
  {
    range.low = std::nextafter(range.low, -ValueRange::Far);
  }
  if (static_cast<Int128>(range.high) < greatest)
  {
    range.high = std::nextafter(range.high, ValueRange::Far);
  }
  return range;
}

template <std::floating_point Value>
ValueRange RangeOfValues(const VoxelBlock& block)
{
  // As integers, values keep their order, NaNs lie at the ends, and comparisons vectorize.
  using Key = std::conditional_t<sizeof(Value) == 4, std::int32_t, std::int64_t>;
  const auto flip = [](Key bits)
  { return bits ^ ((bits >> (8 * sizeof bits - 1)) & std::numeric_limits<Key>::max()); };
  const auto [least, greatest] =
    Extremes<Value, Key>(block, [&](Value value) { return flip(std::bit_cast<Key>(value)); });
  ValueRange range{ std::bit_cast<Value>(flip(least)), std::bit_cast<Value>(flip(greatest)) };
  if (std::isfinite(range.low) && std::isfinite(range.high))
  {
    return range;
  }
  range = { .hasNonFinite = true };
  ForEachRun<Value>(block,
    [&](std::span<const Value> run)
    {
      for (const Value value : run)
      {
        range.Add(std::isfinite(value) ? ValueRange{ value, value } : ValueRange{});
      }
    });
  return range;
}

template <typename Value>
using FourRows = std::array<const Value*, 4>;

template <typename Value>
Value MeanOfFinite(const FourRows<Value>& rows, std::int64_t left, std::int64_t right)
{
  double eighths = 0;
  int count = 0;
  for (const Value* row : rows)
  {
    for (const Value value : { row[left], row[right] })
    {
      eighths += std::isfinite(value) ? value / 8.0 : 0;
      count += std::isfinite(value) ? 1 : 0;
    }
  }
  return count > 0 ? static_cast<Value>(eighths / count * 8) : rows[0][left];
}

template <typename Value>
Value Mean(const FourRows<Value>& rows, std::int64_t left, std::int64_t right)
{
  using Sum = std::conditional_t<std::floating_point<Value>, double,
    std::conditional_t<sizeof(Value) <= 2, std::int32_t,
      std::conditional_t<sizeof(Value) == 4, std::int64_t, Int128>>>;
  const auto pair = [&](int row)
  { return static_cast<Sum>(rows[row][left]) + static_cast<Sum>(rows[row][right]); };
  const Sum sum = (pair(0) + pair(1)) + (pair(2) + pair(3));
  if constexpr (std::floating_point<Value>)
  {
    return static_cast<Value>(sum / 8);
  }
  else
  {
    return static_cast<Value>((sum + 3 + ((sum >> 3) & 1)) >> 3);
  }
}

template <typename Value>
void HalveRows(const FourRows<Value> rows, std::int64_t width, Value* __restrict means)
{
  for (std::int64_t x = 0; x < width / 2; ++x)
  {
    means[x] = Mean(rows, 2 * x, 2 * x + 1);
  }
  if (width % 2 == 1)
  {
    means[width / 2] = Mean(rows, width - 1, width - 1);
  }
  if constexpr (std::floating_point<Value>)
  {
    for (std::int64_t x = 0; 2 * x < width; ++x)
    {
      if (!std::isfinite(means[x]))
      {
        means[x] = MeanOfFinite(rows, 2 * x, std::min(2 * x + 1, width - 1));
      }
    }
  }
}

template <typename Value>
Value Commonest(const FourRows<Value>& rows, std::int64_t left, std::int64_t right)
{
  const std::array<Value, 8> values{ rows[0][left], rows[0][right], rows[1][left], rows[1][right],
    rows[2][left], rows[2][right], rows[3][left], rows[3][right] };
  Value best = values[0];
  std::ptrdiff_t bestVotes = 0;
  for (const Value value : values)
  {
    const std::ptrdiff_t count = std::ranges::count(values, value);
    if (count > 4)
    {
      return value;
    }
    const std::ptrdiff_t votes = 2 * count - (value == 0 ? 1 : 0);
    if (votes > bestVotes || (votes == bestVotes && value < best))
    {
      best = value;
      bestVotes = votes;
    }
  }
  return best;
}

/// Counting the last voxel of an odd size twice leaves the shares of the voxels that exist.
template <typename Value, typename Work>
void ForFourRows(const VoxelBlock& block, const MutableVoxelBlock& half, Work work)
{
  for (std::int64_t z = 0; z < block.size[2]; z += 2)
  {
    const std::int64_t nextZ = std::min(z + 1, block.size[2] - 1);
    for (std::int64_t y = 0; y < block.size[1]; y += 2)
    {
      const std::int64_t nextY = std::min(y + 1, block.size[1] - 1);
      work(FourRows<Value>{ block.Row<Value>(y, z), block.Row<Value>(nextY, z),
             block.Row<Value>(y, nextZ), block.Row<Value>(nextY, nextZ) },
        half.Row<Value>(y / 2, z / 2));
    }
  }
}

template <std::size_t Size>
void SplitValues(
  const std::byte* __restrict values, std::size_t count, std::byte* __restrict planes)
{
  for (std::size_t index = 0; index < count; ++index)
  {
    for (std::size_t plane = 0; plane < Size; ++plane)
    {
      planes[plane * count + index] = values[index * Size + plane];
    }
  }
}

}

TOMOTRACT_VECTORIZED ValueRange RangeOf(const VoxelBlock& block)
{
  return VisitScalarType(
    block.type, [&]<typename Value>(Value) { return RangeOfValues<Value>(block); });
}

TOMOTRACT_VECTORIZED void Halve(const VoxelBlock& block, const MutableVoxelBlock& half)
{
  VisitScalarType(block.type,
    [&]<typename Value>(Value)
    {
      ForFourRows<Value>(block, half,
        [&](const FourRows<Value>& rows, Value* means) { HalveRows(rows, block.size[0], means); });
    });
}

void HalveLabels(const VoxelBlock& block, const MutableVoxelBlock& half)
{
  const std::int64_t width = block.size[0];
  VisitScalarType(block.type,
    [&]<typename Value>(Value)
    {
      ForFourRows<Value>(block, half,
        [width](const FourRows<Value>& rows, Value* labels)
        {
          for (std::int64_t x = 0; x < width; x += 2)
          {
            labels[x / 2] = Commonest(rows, x, std::min(x + 1, width - 1));
          }
        });
    });
}

TOMOTRACT_VECTORIZED void SplitIntoBytePlanes(
  std::span<const std::byte> values, ScalarType type, std::byte* planes)
{
  VisitScalarType(type,
    [&](auto zero)
    { SplitValues<sizeof zero>(values.data(), values.size() / sizeof zero, planes); });
}

}
