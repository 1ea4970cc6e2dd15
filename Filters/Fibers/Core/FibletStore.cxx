#include "Fibers/Core/FibletStore.h"

#include <algorithm>

namespace tomotract
{

FibletStore::FibletStore(float storeTolerance, const Origin& storeOrigin)
  : tolerance(storeTolerance)
  , origin(storeOrigin)
{
}

void FibletStore::Append(std::shared_ptr<const FibletBlock> block)
{
  this->bounds.Add(block->bounds);
  this->firstFibers.push_back(this->FiberCount() + block->FiberCount());
  this->firstPoints.push_back(this->PointCount() + block->PointCount());
  this->firstRecords.push_back(this->RecordCount() + block->RecordCount());
  this->blocks.push_back(std::move(block));
}

std::size_t FibletStore::MemorySize() const
{
  std::size_t size = 0;
  for (const auto& block : this->blocks)
  {
    size += block->MemorySize();
  }
  return size;
}

FibletStore::Place FibletStore::Find(const std::vector<std::uint64_t>& firsts, std::uint64_t index)
{
  const auto start = std::upper_bound(firsts.begin(), firsts.end(), index) - 1;
  return { static_cast<std::size_t>(start - firsts.begin()),
    static_cast<std::uint32_t>(index - *start) };
}

}
