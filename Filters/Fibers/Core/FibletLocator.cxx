#include "Fibers/Core/FibletLocator.h"

#include <algorithm>
#include <numeric>

namespace tomotract
{
namespace
{

constexpr double MaxCellsPerAxis = 256;

/// Holds a record's points. The record that closes a fiber is a point.
struct Capsule
{
  Capsule(const FibletBlock& block, std::uint32_t record)
    : from(block.anchors[record].point)
    , to(block.anchors[block.codings[record].segments > 0 ? record + 1 : record].point)
    , radius(std::max(block.anchors[record].radius, 0.0F))
  {
  }

  double Low(int axis) const { return std::min(this->from[axis], this->to[axis]) - this->radius; }
  double High(int axis) const { return std::max(this->from[axis], this->to[axis]) + this->radius; }

  double DistanceTo(const Vector& position) const
  {
    Vector chord{};
    Vector offset{};
    for (int axis = 0; axis < 3; ++axis)
    {
      chord[axis] = double{ this->to[axis] } - this->from[axis];
      offset[axis] = position[axis] - this->from[axis];
    }
    const double squared = std::inner_product(chord.begin(), chord.end(), chord.begin(), 0.0);
    const double dot = std::inner_product(chord.begin(), chord.end(), offset.begin(), 0.0);
    const double share = squared > 0 ? std::clamp(dot / squared, 0.0, 1.0) : 0;
    return std::hypot(offset[0] - share * chord[0], offset[1] - share * chord[1],
             offset[2] - share * chord[2]) -
      this->radius;
  }

  Point from;
  Point to;
  double radius;
};

template <typename Visitor>
void VisitCapsules(const FiberSet& fibers, Visitor&& visit)
{
  const FibletStore& store = fibers.Store();
  for (std::uint64_t index = 0; index < fibers.FiberCount(); ++index)
  {
    const auto [place, fiber] = store.FindFiber(fibers.StoreFiber(index));
    const FibletBlock& block = store.Block(place);
    for (auto record = block.starts[fiber].record; record < block.starts[fiber + 1].record;
         ++record)
    {
      visit(store.FirstRecord(place) + record, Capsule(block, record));
    }
  }
}

}

template <typename Visitor>
void FibletLocator::VisitCells(const Vector& low, const Vector& high, Visitor&& visit) const
{
  const auto cell = [this](const Vector& position, int axis)
  {
    const double place = (position[axis] - this->fibers.Bounds().low[axis]) / this->cellSize;
    const auto last = static_cast<double>(this->cellCounts[axis] - 1);
    return static_cast<std::size_t>(place > 0 ? std::min(place, last) : 0);
  };
  for (std::size_t z = cell(low, 2), lastZ = cell(high, 2); z <= lastZ; ++z)
  {
    for (std::size_t y = cell(low, 1), lastY = cell(high, 1); y <= lastY; ++y)
    {
      for (std::size_t x = cell(low, 0), lastX = cell(high, 0); x <= lastX; ++x)
      {
        visit((z * this->cellCounts[1] + y) * this->cellCounts[0] + x);
      }
    }
  }
}

template <typename Visitor>
void FibletLocator::VisitListings(Visitor&& visit) const
{
  VisitCapsules(this->fibers,
    [&](std::uint64_t record, const Capsule& capsule)
    {
      this->VisitCells({ capsule.Low(0), capsule.Low(1), capsule.Low(2) },
        { capsule.High(0), capsule.High(1), capsule.High(2) },
        [&](std::size_t cell) { visit(record, cell); });
    });
}

FibletLocator::FibletLocator(const FiberSet& fiblets)
  : fibers(fiblets)
  , store(fiblets.Store())
{
  if (fiblets.PointCount() > 0)
  {
    // With cells of the mean cube of the fiblets' sizes, a fiblet is listed only a few times.
    double cubes = 0;
    double count = 0;
    VisitCapsules(fiblets,
      [&](std::uint64_t, const Capsule& capsule)
      {
        const double size = std::max({ capsule.High(0) - capsule.Low(0),
          capsule.High(1) - capsule.Low(1), capsule.High(2) - capsule.Low(2) });
        cubes += size * size * size;
        ++count;
      });
    Vector extent{};
    for (int axis = 0; axis < 3; ++axis)
    {
      extent[axis] = double{ fiblets.Bounds().high[axis] } - fiblets.Bounds().low[axis];
    }
    this->cellSize = std::max({ std::cbrt(cubes / count), double{ this->store.Tolerance() },
      std::max({ extent[0], extent[1], extent[2] }) /
        std::min(MaxCellsPerAxis, std::cbrt(count)) });
    for (int axis = 0; axis < 3; ++axis)
    {
      this->cellCounts[axis] = static_cast<std::size_t>(extent[axis] / this->cellSize) + 1;
    }
  }
  this->cellStarts.resize(this->cellCounts[0] * this->cellCounts[1] * this->cellCounts[2] + 1);
  this->VisitListings([this](std::uint64_t, std::size_t cell) { ++this->cellStarts[cell]; });
  std::partial_sum(this->cellStarts.begin(), this->cellStarts.end(), this->cellStarts.begin());
  this->records.resize(this->cellStarts.back());
  this->VisitListings([this](std::uint64_t record, std::size_t cell)
    { this->records[--this->cellStarts[cell]] = record; });
}

std::vector<std::uint64_t> FibletLocator::RecordsNear(const Vector& position, double radius) const
{
  std::vector<std::uint64_t> near;
  this->VisitCells({ position[0] - radius, position[1] - radius, position[2] - radius },
    { position[0] + radius, position[1] + radius, position[2] + radius },
    [&](std::size_t cell)
    {
      for (std::uint64_t entry = this->cellStarts[cell]; entry < this->cellStarts[cell + 1];
           ++entry)
      {
        const auto [block, record] = this->store.FindRecord(this->records[entry]);
        if (Capsule(this->store.Block(block), record).DistanceTo(position) <= radius)
        {
          near.push_back(this->records[entry]);
        }
      }
    });
  std::sort(near.begin(), near.end());
  near.erase(std::unique(near.begin(), near.end()), near.end());
  return near;
}

std::vector<std::uint64_t> FibletLocator::FibersNear(const Vector& position, double radius) const
{
  std::vector<std::uint64_t> near = this->RecordsNear(position, radius);
  for (std::uint64_t& entry : near)
  {
    const auto [block, record] = this->store.FindRecord(entry);
    entry = this->fibers.FiberFrom(
      this->store.FirstFiber(block) + this->store.Block(block).codings[record].fiber);
  }
  near.erase(std::unique(near.begin(), near.end()), near.end());
  return near;
}

std::optional<std::uint64_t> FibletLocator::NearestPoint(const Vector& position) const
{
  if (this->records.empty() || !std::isfinite(std::hypot(position[0], position[1], position[2])))
  {
    return std::nullopt;
  }
  std::uint64_t nearest = 0;
  double least = std::numeric_limits<double>::infinity();
  double radius = this->cellSize / 32;
  FibletPoints points{};
  while (least > radius)
  {
    radius = std::min(least, 2 * radius);
    for (const std::uint64_t near : this->RecordsNear(position, radius))
    {
      const auto [blockIndex, record] = this->store.FindRecord(near);
      const FibletBlock& block = this->store.Block(blockIndex);
      const FibletCoding& coding = block.codings[record];
      if (coding.segments > 1)
      {
        DecodeFiblet(block.Fiblet(record), points);
      }
      for (unsigned index = 0; index < std::max<unsigned>(coding.segments, 1); ++index)
      {
        const Point point = index == 0 ? block.anchors[record].point : points[index];
        const double distance =
          std::hypot(point[0] - position[0], point[1] - position[1], point[2] - position[2]);
        if (distance < least)
        {
          least = distance;
          const std::uint64_t fiber =
            this->fibers.FiberFrom(this->store.FirstFiber(blockIndex) + coding.fiber);
          nearest = this->fibers.FirstPoint(fiber) + coding.firstPoint -
            block.starts[coding.fiber].point + index;
        }
      }
    }
  }
  return nearest;
}

}
