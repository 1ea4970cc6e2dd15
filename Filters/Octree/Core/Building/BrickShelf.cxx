#include "Octree/Core/Building/BrickShelf.h"

#include "Octree/Core/Building/BrickEncoder.h"
#include "Octree/Core/Levels.h"

namespace tomotract::octree
{

BrickShelf::BrickShelf(std::size_t budgetBytes)
  : space(budgetBytes)
{
}

void BrickShelf::Put(int level, const Index& brick, std::span<const std::byte> encoded)
{
  Entry entry{ {}, encoded.size() };
  if (!encoded.empty())
  {
    entry.region = this->space.Allocate(encoded.size());
    entry.region.Write(0, encoded);
  }
  const std::lock_guard lock(this->mutex);
  this->entries.try_emplace({ level, brick }, entry);
}

bool BrickShelf::Get(int level, const Index& brick, std::span<std::byte> voxels) const
{
  std::unique_lock lock(this->mutex);
  const auto found = this->entries.find({ level, brick });
  if (found == this->entries.end())
  {
    return false;
  }
  const Entry entry = found->second;
  lock.unlock();
  if (entry.size == 0)
  {
    std::ranges::fill(voxels, std::byte{});
    return true;
  }
  const auto buffer = std::make_unique_for_overwrite<std::byte[]>(entry.size);
  const std::span encoded(buffer.get(), entry.size);
  entry.region.Read(0, encoded);
  try
  {
    DecodeChunk(BrickCodecs, encoded, voxels);
  }
  catch (const DamagedChunk& cause)
  {
    throw Error("The copy of " + NameOfBrick(level, brick) + " is damaged: " + cause.what());
  }
  return true;
}

}
