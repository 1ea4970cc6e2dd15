#include "Octree/Core/Building/SpillSpace.h"

#include <cstring>

namespace tomotract::octree
{

void SpillSpace::Region::Write(std::uint64_t offset, std::span<const std::byte> bytes) const
{
  if (this->file != nullptr)
  {
    this->file->Write(this->start + offset, bytes);
    return;
  }
  std::memcpy(this->memory + offset, bytes.data(), bytes.size());
}

void SpillSpace::Region::Read(std::uint64_t offset, std::span<std::byte> bytes) const
{
  if (this->file != nullptr)
  {
    this->file->Read(this->start + offset, bytes);
    return;
  }
  std::memcpy(bytes.data(), this->memory + offset, bytes.size());
}

SpillSpace::SpillSpace(std::size_t budgetBytes, std::filesystem::path folder)
  : spareBytes(budgetBytes)
  , fileFolder(std::move(folder))
{
}

bool SpillSpace::FitsInMemory(std::uint64_t bytes) const
{
  const std::lock_guard lock(this->mutex);
  return bytes <= this->spareBytes;
}

SpillSpace::Region SpillSpace::Allocate(std::uint64_t bytes)
{
  const std::lock_guard lock(this->mutex);
  Region region;
  if (bytes <= this->spareBytes)
  {
    this->blocks.push_back(std::make_unique_for_overwrite<std::byte[]>(bytes));
    region.memory = this->blocks.back().get();
    this->spareBytes -= bytes;
    return region;
  }
  region.file = this->file ? &*this->file : &this->file.emplace(this->fileFolder);
  region.start = this->fileSize;
  this->fileSize += bytes;
  return region;
}

}
