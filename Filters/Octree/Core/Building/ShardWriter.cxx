#include "Octree/Core/Building/ShardWriter.h"

#include "Common/Core/Grid/VoxelBlock.h"
#include "Octree/Core/Octree.h"
#include "Octree/Core/Zarr/Codecs.h"

#include <fcntl.h>

namespace tomotract::octree
{
namespace
{

constexpr std::int64_t ShardVoxelsAlongAxis = 512;
constexpr std::int64_t MostBricksAlongAxis = 16;
constexpr std::uint64_t BytesBetweenSyncs = 8U << 20U;

}

Index BricksPerShard(const Level& level)
{
  Index counts = level.BrickCounts();
  for (int axis = 0; axis < 3; ++axis)
  {
    counts[axis] =
      std::min({ counts[axis], ShardVoxelsAlongAxis / level.brickSize[axis], MostBricksAlongAxis });
  }
  return counts;
}

ShardWriter::ShardWriter(const StagedFolder& storeFolder, std::vector<Level> storeLevels)
  : folder(storeFolder)
  , levels(std::move(storeLevels))
{
}

void ShardWriter::Write(
  const std::filesystem::path& name, std::uint64_t offset, std::span<const std::byte> bytes) const
{
  WritableFile file = this->folder.Open(name, O_WRONLY | O_CREAT);
  file.Write(offset, bytes);
  if (offset / BytesBetweenSyncs != (offset + bytes.size()) / BytesBetweenSyncs)
  {
    file.StartSync();
  }
  file.Close();
}

void ShardWriter::Put(int level, const Index& brick, std::span<const std::byte> encoded)
{
  const Index perShard = BricksPerShard(this->levels[level]);
  const Index counts = this->levels[level].BrickCounts();
  std::filesystem::path name = std::to_string(level) + "/c";
  Index within{};
  std::int64_t bricksInLevel = 1;
  for (int axis = 2; axis >= 0; --axis)
  {
    name /= std::to_string(brick[axis] / perShard[axis]);
    within[axis] = brick[axis] % perShard[axis];
    bricksInLevel *= std::min(perShard[axis], counts[axis] - (brick[axis] - within[axis]));
  }

  std::unique_lock lock(this->mutex);
  Shard& shard = this->unfinished[name];
  if (shard.index.empty())
  {
    shard.index.assign(CountOf(perShard), { UINT64_MAX, UINT64_MAX });
    shard.missingBricks = bricksInLevel;
  }
  if (!encoded.empty())
  {
    const std::uint64_t offset = shard.size;
    if (offset == 0)
    {
      this->folder.MakeFolder(name.parent_path());
    }
    shard.index[PlaceOf(within, perShard)] = { offset, encoded.size() };
    shard.size += encoded.size();
    lock.unlock();
    this->Write(name, offset, encoded);
    lock.lock();
  }
  if (--shard.missingBricks > 0)
  {
    return;
  }
  const Shard whole = std::move(shard);
  this->unfinished.erase(name);
  lock.unlock();
  if (whole.size > 0)
  {
    const auto entries = std::as_bytes(std::span(whole.index));
    Bytes index(entries.begin(), entries.end());
    AppendCrc32c(index);
    this->Write(name, whole.size, index);
  }
}

}
