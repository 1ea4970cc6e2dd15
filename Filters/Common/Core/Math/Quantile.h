#pragma once

#include <algorithm>
#include <vector>

namespace tomotract
{

/// Reorders `values`, which must not be empty. `share` is below 1.
template <typename Value>
Value Quantile(std::vector<Value>& values, double share)
{
  const auto place =
    values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size()));
  std::nth_element(values.begin(), place, values.end());
  return *place;
}

/// Of an even count, the greater of the two in the middle.
template <typename Value>
Value Median(std::vector<Value>& values)
{
  return Quantile(values, 0.5);
}

}
