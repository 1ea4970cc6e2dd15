#pragma once

#include "Fibers/Core/FiberSet.h"

#include <optional>

namespace tomotract
{

/// Finds what is near a position, through a grid that lists the fiblets in each of its cells.
/// Positions are without the store's origin. Queries are safe from any thread.
class FibletLocator
{
public:
  /// `fibers` must outlive the locator.
  explicit FibletLocator(const FiberSet& fibers);

  /// In order: every fiber that comes within `radius`, and perhaps a few that almost do.
  std::vector<std::uint64_t> FibersNear(const Vector& position, double radius) const;

  /// Nothing if the set has no points or the position is not finite.
  std::optional<std::uint64_t> NearestPoint(const Vector& position) const;

private:
  template <typename Visitor>
  void VisitCells(const Vector& low, const Vector& high, Visitor&& visit) const;
  template <typename Visitor>
  void VisitListings(Visitor&& visit) const;
  std::vector<std::uint64_t> RecordsNear(const Vector& position, double radius) const;

  const FiberSet& fibers;
  const FibletStore& store;
  double cellSize = 1;
  std::array<std::size_t, 3> cellCounts{ 1, 1, 1 };
  std::vector<std::uint64_t> cellStarts;
  std::vector<std::uint64_t> records;
};

}
