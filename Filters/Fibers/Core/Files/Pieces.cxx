#include "Fibers/Core/Files/Pieces.h"

#include "Common/Core/Errors.h"

#include <algorithm>

namespace tomotract
{
namespace
{

template <typename Value>
void Keep(std::vector<Value>& values, std::size_t first, std::size_t end)
{
  values.resize(end);
  values.erase(values.begin(), values.begin() + static_cast<std::ptrdiff_t>(first));
}

void KeepTuples(std::vector<Bytes>& arrays, const std::vector<ArrayLayout>& layouts,
  std::size_t first, std::size_t end)
{
  for (std::size_t array = 0; array < layouts.size(); ++array)
  {
    Keep(arrays[array], first * layouts[array].TupleSize(), end * layouts[array].TupleSize());
  }
}

void KeepFibers(
  FiberBatch& batch, const TractogramHeader& header, std::size_t first, std::size_t end)
{
  const std::uint32_t firstPoint = batch.offsets[first];
  const std::uint32_t endPoint = batch.offsets[end];
  Keep(batch.points, firstPoint, endPoint);
  Keep(batch.offsets, first, end + 1);
  for (std::uint32_t& offset : batch.offsets)
  {
    offset -= firstPoint;
  }
  KeepTuples(batch.values.perFiber, header.fiberArrays, first, end);
  KeepTuples(batch.values.perPoint, header.pointArrays, firstPoint, endPoint);
}

class FiberSlice final : public FiberSource
{
public:
  FiberSlice(std::unique_ptr<FiberSource> source, std::uint64_t firstFiber, std::uint64_t endFiber,
    std::string sourceName)
    : fibers(std::move(source))
    , first(firstFiber)
    , end(endFiber)
    , name(std::move(sourceName))
  {
  }

  const TractogramHeader& Header() const override { return this->fibers->Header(); }

  bool Read(FiberBatch& batch) override
  {
    while (std::max(this->next, this->first) < this->end)
    {
      if (!this->fibers->Read(batch))
      {
        throw FileError(this->name, "shrank while it was being read");
      }
      const std::uint64_t start = this->next;
      this->next += batch.FiberCount();
      if (this->next > this->first)
      {
        KeepFibers(batch, this->Header(), std::max(start, this->first) - start,
          std::min(this->next, this->end) - start);
        return true;
      }
    }
    return false;
  }

  void Rewind() override
  {
    this->fibers->Rewind();
    this->next = 0;
  }

  double Progress() const override
  {
    const std::uint64_t done = std::clamp(this->next, this->first, this->end) - this->first;
    return this->first == this->end
      ? 1
      : static_cast<double>(done) / static_cast<double>(this->end - this->first);
  }

private:
  std::unique_ptr<FiberSource> fibers;
  std::uint64_t first;
  std::uint64_t end;
  std::string name;
  /// The place of the fiber that `fibers` gives next.
  std::uint64_t next = 0;
};

}

std::unique_ptr<FiberSource> SliceFibers(
  std::unique_ptr<FiberSource> fibers, std::uint64_t first, std::uint64_t end, std::string name)
{
  return std::make_unique<FiberSlice>(std::move(fibers), first, end, std::move(name));
}

void SliceBatch(
  FibletBatch& batch, const TractogramHeader& header, std::uint32_t first, std::uint32_t end)
{
  const FibletBlock& block = *batch.block;
  if (first == 0 && end == block.FiberCount())
  {
    return;
  }
  KeepTuples(batch.values.perFiber, header.fiberArrays, first, end);
  KeepTuples(
    batch.values.perPoint, header.pointArrays, block.starts[first].point, block.starts[end].point);
  batch.block = std::make_shared<FibletBlock>(SliceBlock(block, first, end));
}

void NarrowGroups(std::vector<FiberGroup>& groups, std::uint64_t first, std::uint64_t count)
{
  for (FiberGroup& group : groups)
  {
    std::erase_if(
      group.fibers, [&](std::uint64_t fiber) { return fiber < first || fiber - first >= count; });
    for (std::uint64_t& fiber : group.fibers)
    {
      fiber -= first;
    }
  }
}

}
