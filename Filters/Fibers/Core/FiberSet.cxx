#include "Fibers/Core/FiberSet.h"

#include <algorithm>

namespace tomotract
{
namespace
{

bool MayLeave(const Box& box, const FibletAnchor& from, const FibletAnchor& to)
{
  for (int axis = 0; axis < 3; ++axis)
  {
    const auto [low, high] = std::minmax(from.point[axis], to.point[axis]);
    if (low - from.radius <= box.low[axis] || high + from.radius >= box.high[axis])
    {
      return true;
    }
  }
  return false;
}

}

FiberSet::FiberSet()
  : store(std::make_shared<FibletStore>())
{
}

FiberSet::FiberSet(std::shared_ptr<const FibletStore> fiblets)
  : store(std::move(fiblets))
{
}

FiberSet FiberSet::Subset(std::span<const std::uint64_t> fibers) const
{
  if (fibers.size() == this->FiberCount())
  {
    return *this;
  }
  FiberSet subset(this->store);
  std::vector<std::uint64_t>& chosen = subset.members.emplace();
  chosen.reserve(fibers.size());
  subset.firstPoints.reserve(fibers.size() + 1);
  subset.firstPoints.push_back(0);
  for (const std::uint64_t fiber : fibers)
  {
    chosen.push_back(this->StoreFiber(fiber));
    subset.firstPoints.push_back(subset.firstPoints.back() + this->Fiber(fiber).PointCount());
  }
  subset.MeasureBounds();
  return subset;
}

void FiberSet::MeasureBounds()
{
  // The box of the ends leaves few fiblets that could widen it, and only those are decoded.
  for (std::uint64_t index = 0; index < this->FiberCount(); ++index)
  {
    if (const FiberRef fiber = this->Fiber(index); fiber.PointCount() > 0)
    {
      this->bounds.Add(fiber.block.anchors[fiber.FirstRecord()].point);
      this->bounds.Add(fiber.block.anchors[fiber.EndRecord()].point);
    }
  }
  FibletPoints points{};
  for (std::uint64_t index = 0; index < this->FiberCount(); ++index)
  {
    const FiberRef fiber = this->Fiber(index);
    for (std::uint32_t record = fiber.FirstRecord(); record < fiber.EndRecord(); ++record)
    {
      if (MayLeave(this->bounds, fiber.block.anchors[record], fiber.block.anchors[record + 1]))
      {
        DecodeFiblet(fiber.block.Fiblet(record), points);
        for (std::size_t point = 0; point < fiber.block.codings[record].segments; ++point)
        {
          this->bounds.Add(points[point]);
        }
      }
    }
  }
}

std::size_t FiberSet::MemorySize() const
{
  return this->members ? 2 * std::span(this->firstPoints).size_bytes() : this->store->MemorySize();
}

FiberRef FiberSet::Fiber(std::uint64_t fiber) const
{
  const auto [block, index] = this->store->FindFiber(this->StoreFiber(fiber));
  return { this->store->Block(block), index };
}

std::uint64_t FiberSet::FirstPoint(std::uint64_t fiber) const
{
  if (this->members)
  {
    return this->firstPoints[fiber];
  }
  if (fiber == this->store->FiberCount())
  {
    return this->store->PointCount();
  }
  const auto [block, index] = this->store->FindFiber(fiber);
  return this->store->FirstPoint(block) + this->store->Block(block).starts[index].point;
}

std::uint64_t FiberSet::FiberOfPoint(std::uint64_t point) const
{
  if (this->members)
  {
    return std::upper_bound(this->firstPoints.begin(), this->firstPoints.end(), point) -
      this->firstPoints.begin() - 1;
  }
  const FibletStore::Place place = this->store->FindPoint(point);
  const auto& starts = this->store->Block(place.block).starts;
  const auto after = std::partition_point(starts.begin(), starts.end(),
    [&place](const FibletBlock::FiberStart& start) { return start.point <= place.index; });
  return this->store->FirstFiber(place.block) + (after - starts.begin() - 1);
}

std::uint64_t FiberSet::FiberFrom(std::uint64_t storeFiber) const
{
  if (!this->members)
  {
    return storeFiber;
  }
  return std::lower_bound(this->members->begin(), this->members->end(), storeFiber) -
    this->members->begin();
}

}
