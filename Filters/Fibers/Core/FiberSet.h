#pragma once

#include "Fibers/Core/FibletStore.h"

#include <optional>

namespace tomotract
{

/// One fiber, where it is held.
struct FiberRef
{
  const FibletBlock& block;
  std::uint32_t index;

  std::uint32_t PointCount() const { return this->block.PointCount(this->index); }
  /// The records of its fiblets are from FirstRecord up to, but without, EndRecord. Unless the
  /// fiber is empty, the anchor of EndRecord is its last point.
  std::uint32_t FirstRecord() const { return this->block.starts[this->index].record; }
  std::uint32_t EndRecord() const
  {
    return this->block.starts[this->index + 1].record - (this->PointCount() > 0 ? 1 : 0);
  }
  /// Replaces `points` with the fiber's, which lack the store's origin.
  void Decode(std::vector<Point>& points) const
  {
    points.resize(this->PointCount());
    DecodeFiber(this->block, this->index, points);
  }
};

/// All fibers of a store or some of them, in the store's order. It numbers its own fibers and
/// points from 0, and shares the fiblets. Safe to read from any thread.
class FiberSet
{
public:
  FiberSet();
  explicit FiberSet(std::shared_ptr<const FibletStore> store);

  /// `fibers` are fibers of this set, in rising order.
  FiberSet Subset(std::span<const std::uint64_t> fibers) const;

  const FibletStore& Store() const { return *this->store; }
  const std::shared_ptr<const FibletStore>& SharedStore() const { return this->store; }
  bool IsWhole() const { return !this->members.has_value(); }

  std::uint64_t FiberCount() const
  {
    return this->members ? this->members->size() : this->store->FiberCount();
  }
  std::uint64_t PointCount() const { return this->FirstPoint(this->FiberCount()); }
  /// Of the decoded points, without the origin.
  const Box& Bounds() const { return this->members ? this->bounds : this->store->Bounds(); }
  PreciseBox WorldBounds() const
  {
    const Vector& origin = this->store->WorldOrigin();
    return { origin + As<double>(this->Bounds().low), origin + As<double>(this->Bounds().high) };
  }
  /// Counts the fiblets of a subset as the store's, not its own.
  std::size_t MemorySize() const;

  FiberRef Fiber(std::uint64_t fiber) const;
  /// `fiber` may be FiberCount().
  std::uint64_t FirstPoint(std::uint64_t fiber) const;
  std::uint64_t FiberOfPoint(std::uint64_t point) const;

  std::uint64_t StoreFiber(std::uint64_t fiber) const
  {
    return this->members ? (*this->members)[fiber] : fiber;
  }
  /// The first fiber of the set that is not before `storeFiber`, or FiberCount().
  std::uint64_t FiberFrom(std::uint64_t storeFiber) const;

private:
  void MeasureBounds();

  std::shared_ptr<const FibletStore> store;
  std::optional<std::vector<std::uint64_t>> members;
  std::vector<std::uint64_t> firstPoints;
  Box bounds;
};

}
