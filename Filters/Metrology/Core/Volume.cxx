#include "Metrology/Core/Volume.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Parallel.h"
#include "Octree/Core/BrickCache.h"
#include "Octree/Core/ValueCounter.h"

#include <cstring>
#include <thread>

namespace tomotract::metrology
{
namespace
{

constexpr std::size_t BrickBytes = std::size_t{ 512 } << 20;

octree::OctreeHeader CountValues(const Volume& volume, const Monitor& monitor)
{
  const std::vector<VoxelRange> blocks = BlocksOf(volume.Grid().size);
  std::mutex mutex;
  std::map<std::thread::id, octree::ValueCounter> ofThreads;
  const auto count = [&](std::size_t index)
  {
    const VoxelRange& voxels = blocks[index];
    Bytes values(voxels.Count() * SizeOf(volume.Type()));
    volume.Read(voxels, values);
    const Index size{ voxels.Size(0), voxels.Size(1), voxels.Size(2) };
    const octree::VoxelBlock block{ values.data(), volume.Type(), size, size };
    std::unique_lock lock(mutex);
    auto& counter = ofThreads.try_emplace(std::this_thread::get_id(), volume.Type()).first->second;
    lock.unlock();
    counter.Add(block, octree::RangeOf(block));
  };
  ForEachJob(blocks.size(), count, monitor);
  std::vector<octree::ValueCounter> counters;
  counters.reserve(ofThreads.size());
  for (auto& [thread, counter] : ofThreads)
  {
    counters.push_back(std::move(counter));
  }
  octree::OctreeHeader header;
  header.type = volume.Type();
  octree::ValueCounter::Summarize(counters, header);
  return header;
}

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
        const std::int64_t first = octree::PlaceOf({ voxels.first[0], y, z }, this->grid.size);
        std::memcpy(target, this->all + first * valueSize, rowBytes);
      }
    }
  }

  octree::OctreeHeader Summarize(const Monitor& monitor) const override
  {
    return CountValues(*this, monitor);
  }

private:
  VoxelGrid grid;
  ScalarType type;
  const std::byte* all;
};

class OctreeVolume : public Volume
{
public:
  OctreeVolume(std::shared_ptr<const octree::Octree> source, int sourceLevel)
    : bricks(std::move(source), BrickBytes)
    , header(this->bricks.Source().Header())
    , level(sourceLevel)
  {
  }

  std::string Name() const override { return this->header.name; }
  const VoxelGrid& Grid() const override { return this->header.levels[this->level].grid; }
  ScalarType Type() const override { return this->header.type; }

  ValueRange RangeOf(const VoxelRange& voxels) const override
  {
    return RangeOfRegion(this->bricks.Source(), this->level, voxels);
  }

  void Read(const VoxelRange& voxels, std::span<std::byte> values) const override
  {
    this->bricks.Read(this->level, voxels, values);
  }

  octree::OctreeHeader Summarize(const Monitor& monitor) const override
  {
    return this->level == 0 ? this->header : CountValues(*this, monitor);
  }

private:
  mutable octree::BrickCache bricks;
  const octree::OctreeHeader& header;
  int level;
};

}

std::unique_ptr<Volume> VolumeInMemory(const VoxelGrid& grid, ScalarType type, const void* values)
{
  return std::make_unique<MemoryVolume>(grid, type, values);
}

std::unique_ptr<Volume> VolumeOfOctree(std::shared_ptr<const octree::Octree> octree, int level)
{
  const octree::OctreeHeader& header = octree->Header();
  if (level < 0 || level >= std::ssize(header.levels))
  {
    throw Error(header.name + ": has levels 0 to " + std::to_string(header.levels.size() - 1) +
      ", and no level " + std::to_string(level));
  }
  return std::make_unique<OctreeVolume>(std::move(octree), level);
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
