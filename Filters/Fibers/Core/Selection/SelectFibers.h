#pragma once

#include "Common/Core/Monitor.h"
#include "Fibers/Core/FiberSet.h"
#include "Fibers/Core/Selection/Region.h"

namespace tomotract
{

/// The numbers are stored in state files: never change them.
enum class SelectionRule
{
  Through = 0,
  NotThrough = 1,
  /// Either end.
  EndsIn = 2,
  Inside = 3,
};

/// Throws Error for a number that is no rule.
SelectionRule RuleOfNumber(int number);

/// The fibers of the set, in rising order, whose decoded segments meet the rule. A fiber without
/// points meets only NotThrough.
std::vector<std::uint64_t> SelectFibers(
  const FiberSet& fibers, const Region& region, SelectionRule rule, const Monitor& monitor);

/// The same for a plane. A fiber goes through it if it has points on both sides. The other rules
/// are about the side that the normal points away from.
std::vector<std::uint64_t> SelectFibersByPlane(
  const FiberSet& fibers, const Shape& plane, SelectionRule rule, const Monitor& monitor);

}
