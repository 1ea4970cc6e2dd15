#include "Octree/Core/BrickCache.h"

#include "Common/Core/Errors.h"

#include <cstring>

namespace tomotract::octree
{
namespace
{

template <typename Visit>
void ForEachBrick(const Level& level, const VoxelRange& voxels, Visit&& visit)
{
  const Index& size = level.brickSize;
  for (std::int64_t z = voxels.first[2] / size[2]; z * size[2] < voxels.end[2]; ++z)
  {
    for (std::int64_t y = voxels.first[1] / size[1]; y * size[1] < voxels.end[1]; ++y)
    {
      for (std::int64_t x = voxels.first[0] / size[0]; x * size[0] < voxels.end[0]; ++x)
      {
        visit(Index{ x, y, z });
      }
    }
  }
}

std::int64_t OffsetIn(const VoxelRange& box, std::int64_t x, std::int64_t y, std::int64_t z)
{
  return ((z - box.first[2]) * box.Size(1) + y - box.first[1]) * box.Size(0) + x - box.first[0];
}

}

ValueRange RangeOfRegion(const Octree& octree, int level, const VoxelRange& voxels)
{
  ValueRange range;
  ForEachBrick(octree.Header().levels[level], voxels,
    [&](const Index& brick) { range.Add(octree.RangeOfBrick(level, brick)); });
  return range;
}

BrickCache::BrickCache(std::shared_ptr<const Octree> source, std::size_t budgetBytes)
  : octree(std::move(source))
  , budget(budgetBytes)
{
}

std::size_t BrickCache::BrickBytes(int level) const
{
  const OctreeHeader& header = this->octree->Header();
  return VoxelRange{ {}, header.levels[level].brickSize }.Count() * SizeOf(header.type);
}

void BrickCache::Forget(const Key& key)
{
  if (const auto entry = this->entries.find(key); entry != this->entries.end())
  {
    this->heldBytes -= this->BrickBytes(key.first);
    this->order.erase(entry->second.place);
    this->entries.erase(entry);
  }
}

std::shared_ptr<const Bytes> BrickCache::Brick(int level, const Index& brick)
{
  const Key key{ level, brick };
  std::unique_lock lock(this->mutex);
  if (const auto entry = this->entries.find(key); entry != this->entries.end())
  {
    this->order.splice(this->order.begin(), this->order, entry->second.place);
    const auto voxels = entry->second.voxels;
    lock.unlock();
    return voxels.get();
  }

  // A second thread that wants the same brick waits for this one.
  std::promise<std::shared_ptr<const Bytes>> promise;
  this->order.push_front(key);
  this->entries[key] = { promise.get_future().share(), this->order.begin() };
  this->heldBytes += this->BrickBytes(level);
  ++this->bricksRead;
  while (this->heldBytes > this->budget && this->order.size() > 1)
  {
    this->Forget(Key(this->order.back()));
  }
  lock.unlock();
  try
  {
    auto voxels = std::make_shared<Bytes>(this->BrickBytes(level));
    this->octree->ReadBrick(level, brick, *voxels);
    promise.set_value(voxels);
    return voxels;
  }
  catch (...)
  {
    promise.set_exception(std::current_exception());
    lock.lock();
    this->Forget(key);
    throw;
  }
}

void BrickCache::Read(int level, const VoxelRange& voxels, std::span<std::byte> values)
{
  const Level& layout = this->octree->Header().levels[level];
  const std::size_t valueSize = SizeOf(this->octree->Header().type);
  const auto copyFrom = [&](const Index& brick)
  {
    VoxelRange whole;
    VoxelRange part;
    for (int axis = 0; axis < 3; ++axis)
    {
      whole.first[axis] = brick[axis] * layout.brickSize[axis];
      whole.end[axis] = whole.first[axis] + layout.brickSize[axis];
      part.first[axis] = std::max(whole.first[axis], voxels.first[axis]);
      part.end[axis] = std::min(whole.end[axis], voxels.end[axis]);
    }
    const std::shared_ptr<const Bytes> source = this->Brick(level, brick);
    for (std::int64_t z = part.first[2]; z < part.end[2]; ++z)
    {
      for (std::int64_t y = part.first[1]; y < part.end[1]; ++y)
      {
        std::memcpy(&values[OffsetIn(voxels, part.first[0], y, z) * valueSize],
          &(*source)[OffsetIn(whole, part.first[0], y, z) * valueSize], part.Size(0) * valueSize);
      }
    }
  };
  if (voxels.Count() > 0)
  {
    ForEachBrick(layout, voxels, copyFrom);
  }
}

std::uint64_t BrickCache::BricksRead() const
{
  const std::lock_guard lock(this->mutex);
  return this->bricksRead;
}

namespace
{

constexpr std::size_t VolumeCacheBytes = std::size_t{ 512 } << 20;

class OctreeVolume : public Volume
{
public:
  OctreeVolume(std::shared_ptr<const Octree> source, int sourceLevel)
    : bricks(std::move(source), VolumeCacheBytes)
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

  ValueSummary Summarize(const Monitor& monitor) const override
  {
    return this->level == 0 ? ValueSummary(this->header) : Volume::Summarize(monitor);
  }

private:
  mutable BrickCache bricks;
  const OctreeHeader& header;
  int level;
};

}

std::unique_ptr<Volume> VolumeOfOctree(std::shared_ptr<const Octree> octree, int level)
{
  const OctreeHeader& header = octree->Header();
  if (level < 0 || level >= std::ssize(header.levels))
  {
    throw Error(header.name + ": has levels 0 to " + std::to_string(header.levels.size() - 1) +
      ", and no level " + std::to_string(level));
  }
  return std::make_unique<OctreeVolume>(std::move(octree), level);
}

}
