#pragma once

#include "Fibers/Core/Selection/Region.h"

#include <algorithm>
#include <cmath>

/// The arithmetic that regions share.
namespace tomotract::segments
{

/// Exact at both ends.
inline Vector Along(const Vector& from, const Vector& to, double share)
{
  return { std::lerp(from[0], to[0], share), std::lerp(from[1], to[1], share),
    std::lerp(from[2], to[2], share) };
}

/// Narrows `stretch` to where a value that runs from `from` to `to` is between `low` and `high`.
/// False if nothing is left.
inline bool Narrow(Region::Stretch& stretch, double from, double to, double low, double high)
{
  if (std::max(from, to) < low || std::min(from, to) > high)
  {
    return false;
  }
  if (from < low || from > high)
  {
    stretch.enter = std::max(stretch.enter, (std::clamp(from, low, high) - from) / (to - from));
  }
  if (to < low || to > high)
  {
    stretch.leave = std::min(stretch.leave, (std::clamp(to, low, high) - from) / (to - from));
  }
  return stretch.enter <= stretch.leave;
}

/// Appends `stretch`, or lengthens the last one if that ends where it starts. Those before
/// `first` belong to other segments.
inline void Append(
  std::vector<Region::Stretch>& stretches, std::size_t first, Region::Stretch stretch)
{
  // Two faces in one place are met at shares that differ by rounding.
  constexpr double Gap = 1e-12;
  if (stretches.size() > first && stretch.enter - stretches.back().leave <= Gap)
  {
    stretches.back().leave = stretch.leave;
  }
  else if (stretch.leave - stretch.enter > Gap)
  {
    stretches.push_back(stretch);
  }
}

}
