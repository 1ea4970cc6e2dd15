#include "Common/Core/Grid/Volume.h"

#include "Common/Core/Grid/ValueCounter.h"
#include "Common/Core/Parallel.h"

#include <cstring>
#include <map>
#include <mutex>
#include <thread>

namespace tomotract
{
namespace
{

class MemoryVolume : public Volume
{
public:
  MemoryVolume(const VoxelGrid& voxelGrid, ScalarType valueType, const void* allValues)
    : grid(voxelGrid)
    , type(valueType)
    , all(static_cast<const std::byte*>(allValues))
  {
  }

  std::string Name() const override { return "The volume"; }
  const VoxelGrid& Grid() const override { return this->grid; }
  ScalarType Type() const override { return this->type; }
  ValueRange RangeOf(const VoxelRange&) const override { return ValueRange::Unknown(); }

  void Read(const VoxelRange& voxels, std::span<std::byte> values) const override
  {
    const std::size_t valueSize = SizeOf(this->type);
    const std::size_t rowBytes = voxels.Size(0) * valueSize;
    std::byte* target = values.data();
    for (std::int64_t z = voxels.first[2]; z < voxels.end[2]; ++z)
    {
      for (std::int64_t y = voxels.first[1]; y < voxels.end[1]; ++y, target += rowBytes)
      {
        const std::int64_t first = PlaceOf({ voxels.first[0], y, z }, this->grid.size);
        std::memcpy(target, this->all + first * valueSize, rowBytes);
      }
    }
  }

private:
  VoxelGrid grid;
  ScalarType type;
  const std::byte* all;
};

}

ValueSummary Volume::Summarize(const Monitor& monitor) const
{
  const std::vector<VoxelRange> blocks = BlocksOf(this->Grid().size);
  std::mutex mutex;
  std::map<std::thread::id, ValueCounter> ofThreads;
  const auto count = [&](std::size_t index)
  {
    const VoxelRange& voxels = blocks[index];
    Bytes values(voxels.Count() * SizeOf(this->Type()));
    this->Read(voxels, values);
    const Index size{ voxels.Size(0), voxels.Size(1), voxels.Size(2) };
    const VoxelBlock block{ values.data(), this->Type(), size, size };
    std::unique_lock lock(mutex);
    auto& counter = ofThreads.try_emplace(std::this_thread::get_id(), this->Type()).first->second;
    lock.unlock();
    counter.Add(block, tomotract::RangeOf(block));
  };
  ForEachJob(blocks.size(), count, monitor);
  std::vector<ValueCounter> counters;
  counters.reserve(ofThreads.size());
  for (auto& [thread, counter] : ofThreads)
  {
    counters.push_back(std::move(counter));
  }
  return ValueCounter::Summarize(counters, this->Type());
}

std::unique_ptr<Volume> VolumeInMemory(const VoxelGrid& grid, ScalarType type, const void* values)
{
  return std::make_unique<MemoryVolume>(grid, type, values);
}

std::vector<VoxelRange> BlocksOf(const Index& size)
{
  std::vector<VoxelRange> blocks;
  for (std::int64_t z = 0; z < size[2]; z += BlockSide)
  {
    for (std::int64_t y = 0; y < size[1]; y += BlockSide)
    {
      for (std::int64_t x = 0; x < size[0]; x += BlockSide)
      {
        blocks.push_back({ { x, y, z },
          { std::min(x + BlockSide, size[0]), std::min(y + BlockSide, size[1]),
            std::min(z + BlockSide, size[2]) } });
      }
    }
  }
  return blocks;
}

}
