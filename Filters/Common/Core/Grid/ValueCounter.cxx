#include "Common/Core/Grid/ValueCounter.h"

#include <cmath>
#include <utility>

namespace tomotract
{
namespace
{

/// Its inverse is still a double.
constexpr int LeastExponent = -1000;

/// `scale` is the inverse of a bin's width.
std::int64_t BinOf(double value, double scale)
{
  const double scaled = value * scale;
  const auto truncated = static_cast<std::int64_t>(scaled);
  return truncated - (scaled < static_cast<double>(truncated) ? 1 : 0);
}

template <typename Value>
void CountRow(
  std::span<const Value> row, double scale, std::int64_t firstBin, std::uint64_t* counts)
{
#pragma GCC unroll 8
  for (const Value value : row)
  {
    if constexpr (sizeof(Value) <= 2)
    {
      ++counts[value - firstBin];
    }
    else if (std::isfinite(value))
    {
      ++counts[BinOf(static_cast<double>(value), scale) - firstBin];
    }
  }
}

}

ValueCounter::ValueCounter(ScalarType valueType)
  : type(valueType)
  , exponent(this->IsIntegral() ? 0 : LeastExponent)
{
}

bool ValueCounter::IsIntegral() const
{
  return this->type != ScalarType::Float32 && this->type != ScalarType::Float64;
}

void ValueCounter::Cover(const ValueRange& more)
{
  this->range.Add(more);
  if (more.IsEmpty())
  {
    return;
  }
  // No bin is narrower than the distance between the largest values.
  const double magnitude = std::max({ -this->range.low, this->range.high, 1e-300 });
  const int digits = this->type == ScalarType::Float32 ? 23 : 52;
  int wanted = std::max(this->exponent, std::ilogb(magnitude) - digits);
  const auto binOf = [&](double value) { return BinOf(value, std::ldexp(1.0, -wanted)); };
  while (binOf(this->range.high) - binOf(this->range.low) >= MaxHistogramBins)
  {
    ++wanted;
  }
  const std::int64_t first = binOf(this->range.low);
  const std::int64_t bins = binOf(this->range.high) - first + 1;
  if (wanted != this->exponent || first != this->firstBin || bins != std::ssize(this->counts))
  {
    const auto old = std::exchange(this->counts, std::vector<std::uint64_t>(bins));
    const std::int64_t oldFirst = std::exchange(this->firstBin, first);
    const int oldExponent = std::exchange(this->exponent, wanted);
    this->AddBins(old, oldFirst, oldExponent);
  }
}

void ValueCounter::AddBins(
  const std::vector<std::uint64_t>& bins, std::int64_t first, int binExponent)
{
  const int shift = std::min(this->exponent - binExponent, 63);
  for (std::int64_t bin = 0; bin < std::ssize(bins); ++bin)
  {
    // A tiny negative value that now underflows to zero may fall just short.
    const std::int64_t merged = ((first + bin) >> shift) - this->firstBin;
    this->counts[std::clamp<std::int64_t>(merged, 0, std::ssize(this->counts) - 1)] += bins[bin];
  }
}

void ValueCounter::Add(const VoxelBlock& block, const ValueRange& blockRange)
{
  this->Cover(blockRange);
  const double scale = std::ldexp(1.0, -this->exponent);
  if (blockRange.IsConstant())
  {
    this->counts[BinOf(blockRange.low, scale) - this->firstBin] += CountOf(block.size);
    return;
  }
  VisitScalarType(this->type,
    [&]<typename Value>(Value)
    {
      for (std::int64_t z = 0; z < block.size[2]; ++z)
      {
        for (std::int64_t y = 0; y < block.size[1]; ++y)
        {
          CountRow(std::span(block.Row<Value>(y, z), block.size[0]), scale, this->firstBin,
            this->counts.data());
        }
      }
    });
}

ValueSummary ValueCounter::Summarize(std::span<const ValueCounter> counters, ScalarType type)
{
  ValueCounter total(type);
  for (const ValueCounter& part : counters)
  {
    total.Cover(part.range);
    total.AddBins(part.counts, part.firstBin, part.exponent);
  }
  return { total.range, total.Result() };
}

Histogram ValueCounter::Result() const
{
  if (this->counts.empty())
  {
    return {};
  }
  const auto edge = [this](std::int64_t bin)
  {
    constexpr double most = std::numeric_limits<double>::max();
    const double value = std::ldexp(static_cast<double>(this->firstBin + bin), this->exponent);
    return std::clamp(value, -most, most) - (this->IsIntegral() ? 0.5 : 0);
  };
  return { edge(0), edge(std::ssize(this->counts)), this->counts };
}

}
