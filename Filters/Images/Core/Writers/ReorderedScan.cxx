#include "Images/Core/Writers/ReorderedScan.h"

#include "Common/Core/MonitorPart.h"
#include "Images/Core/Memory.h"
#include "Images/Core/Reordering.h"

#include <algorithm>

namespace tomotract::scan
{
namespace
{

/// A slice of a scan that has come, as the scan of just its components.
class HeldSlice : public ScanSource
{
public:
  HeldSlice(const ScanHeader& scan, const ScanSlice& given)
    : slice{ given.index, 0, given.components, given.values }
  {
    this->header.storedGrid = scan.storedGrid;
    this->header.type = scan.type;
    this->header.components = given.components;
  }

  const ScanHeader& Header() const override { return this->header; }
  void Read(std::int64_t, std::int64_t, const SliceSink& sink, const Monitor&) const override
  {
    sink(this->slice);
  }

private:
  ScanHeader header;
  ScanSlice slice;
};

class ReorderedScan : public ScanSource
{
public:
  /// The grid of `reordering` is in the file's coordinates.
  ReorderedScan(std::shared_ptr<const ScanSource> scan, const Reordering& reordering, bool inSlabs)
    : source(std::move(scan))
    , order(reordering)
    , header(this->source->Header())
    , readsSlabs(inSlabs)
  {
    this->header.storedGrid = this->order.grid;
  }

  const ScanHeader& Header() const override { return this->header; }

  void Read(std::int64_t first, std::int64_t end, const SliceSink& sink,
    const Monitor& monitor) const override
  {
    this->readsSlabs ? this->ReadSlabs(first, end, sink, monitor)
                     : this->ReadSlices(first, end, sink, monitor);
  }

private:
  VoxelRange Slices(std::int64_t first, std::int64_t end) const
  {
    return { { 0, 0, first }, { this->order.grid.size[0], this->order.grid.size[1], end } };
  }

  /// Each slice of the source is one of ours.
  void ReadSlices(
    std::int64_t first, std::int64_t end, const SliceSink& sink, const Monitor& monitor) const
  {
    const std::int64_t depth = this->order.grid.size[2];
    const bool isReversed = this->order.isReversed[2];
    Bytes values;
    const auto pass = [&](const ScanSlice& slice)
    {
      const std::int64_t index = isReversed ? depth - 1 - slice.index : slice.index;
      values.resize(slice.values.size());
      ReadReordered(HeldSlice(this->source->Header(), slice), this->order,
        this->Slices(index, index + 1), values, {});
      sink({ index, slice.firstComponent, slice.components, values });
    };
    this->source->Read(
      isReversed ? depth - end : first, isReversed ? depth - first : end, pass, monitor);
  }

  void ReadSlabs(
    std::int64_t first, std::int64_t end, const SliceSink& sink, const Monitor& monitor) const
  {
    constexpr std::size_t slabBytes = std::size_t{ 256 } << 20U;
    const std::size_t sliceBytes =
      this->Slices(0, 1).Count() * this->header.components * SizeOf(this->header.type);
    const std::int64_t depth = std::min(
      static_cast<std::int64_t>(std::max<std::size_t>(slabBytes / sliceBytes, 1)), end - first);
    RequireMemory(static_cast<double>(depth * sliceBytes), this->header.path);
    const auto buffer = std::make_unique_for_overwrite<std::byte[]>(depth * sliceBytes);
    const std::span slab(buffer.get(), depth * sliceBytes);
    const auto shareAt = [&](std::int64_t slice)
    { return static_cast<double>(slice - first) / static_cast<double>(end - first); };
    for (std::int64_t start = first; start < end; start += depth)
    {
      const std::int64_t stop = std::min(start + depth, end);
      Monitor part = PartOf(monitor, shareAt(start), shareAt(stop));
      part.Warn = start == first ? monitor.Warn : Monitor().Warn;
      ReadReordered(*this->source, this->order, this->Slices(start, stop),
        slab.first((stop - start) * sliceBytes), part);
      for (std::int64_t slice = start; slice < stop; ++slice)
      {
        sink({ slice, 0, this->header.components,
          slab.subspan((slice - start) * sliceBytes, sliceBytes) });
      }
    }
  }

  std::shared_ptr<const ScanSource> source;
  Reordering order;
  ScanHeader header;
  bool readsSlabs;
};

Reordering UnchangedOrder(const VoxelGrid& grid)
{
  Reordering order({ .size = grid.size });
  order.grid = grid;
  return order;
}

}

std::shared_ptr<const ScanSource> NumberedAlong(
  std::shared_ptr<const ScanSource> source, const std::array<Vector, 3>& steps)
{
  // That of a quarter of a degree, since a reader drops a tilt that moves no voxel.
  constexpr double leastCosine = 1 - 1e-5;
  const VoxelGrid stored = source->Header().storedGrid;
  const VoxelGrid world = source->Header().WorldGrid();
  Reordering order = UnchangedOrder(stored);
  for (int axis = 0; axis < 3; ++axis)
  {
    const auto cosine = [&](int other) { return Dot(Unit(world.steps[other]), Unit(steps[axis])); };
    const int nearest = order.storedAxes[axis] = std::max({ 0, 1, 2 },
      [&](int one, int other) { return std::abs(cosine(one)) < std::abs(cosine(other)); });
    if (!(std::abs(cosine(nearest)) > leastCosine))
    {
      return source;
    }
    const bool isReversed = order.isReversed[axis] = cosine(nearest) < 0;
    order.grid.size[axis] = stored.size[nearest];
    order.grid.steps[axis] = Vector{} + stored.steps[nearest] * (isReversed ? -1 : 1);
    order.grid.origin = order.grid.origin +
      stored.steps[nearest] * (isReversed ? static_cast<double>(stored.size[nearest] - 1) : 0);
  }
  if (order.grid.steps == stored.steps ||
    !std::ranges::is_permutation(order.storedAxes, std::array{ 0, 1, 2 }))
  {
    return source;
  }
  return std::make_shared<ReorderedScan>(std::move(source), order, order.storedAxes[2] != 2);
}

std::shared_ptr<const ScanSource> WithWholeVoxels(std::shared_ptr<const ScanSource> source)
{
  const Reordering order = UnchangedOrder(source->Header().storedGrid);
  return std::make_shared<ReorderedScan>(std::move(source), order, true);
}

}
