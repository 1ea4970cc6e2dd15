#pragma once

#include "Common/Core/Grid/VoxelBlock.h"

namespace tomotract
{

constexpr std::int64_t MaxHistogramBins = 65536;

/// Gathers a range and a histogram in one pass. A bin's width is the least power of two that covers
/// the range, so bins merge exactly as the range grows, and the order of counting does not matter.
class ValueCounter
{
public:
  explicit ValueCounter(ScalarType valueType);

  /// `blockRange` is what RangeOf gives.
  void Add(const VoxelBlock& block, const ValueRange& blockRange);

  /// The histogram has no bins if no value was finite. Integers lie in the middle of bins of
  /// width 1.
  static ValueSummary Summarize(std::span<const ValueCounter> counters, ScalarType type);

private:
  Histogram Result() const;
  bool IsIntegral() const;
  void Cover(const ValueRange& more);
  void AddBins(const std::vector<std::uint64_t>& bins, std::int64_t first, int binExponent);

  ScalarType type;
  ValueRange range;
  /// Bin n holds the values from n to n + 1 times 2^exponent, and counts[0] is bin `firstBin`.
  int exponent;
  std::int64_t firstBin = 0;
  std::vector<std::uint64_t> counts;
};

}
