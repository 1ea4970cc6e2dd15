#pragma once

#include "Common/Core/Math/Box.h"
#include "Fibers/Core/Files/FblSection.h"

/// The last two sections of a .fbl: the list of its blocks, and the trailer that leads to it.
namespace tomotract::fbl
{

constexpr std::uint32_t MaxBlockFibers = 65535;
constexpr std::uint32_t MaxBlockPoints = std::uint32_t{ 1 } << 27U;

/// Stored as it is.
struct BlockEntry
{
  std::uint64_t offset = 0;
  std::uint64_t size = 0;
  std::uint32_t fibers = 0;
  std::uint32_t points = 0;
  Box bounds;

  bool HasPossibleCounts() const
  {
    return this->fibers > 0 && this->fibers <= MaxBlockFibers && this->points <= MaxBlockPoints;
  }
};
static_assert(sizeof(BlockEntry) == 48);

struct Directory
{
  std::uint64_t headerSize = 0;
  std::vector<BlockEntry> blocks;

  std::uint64_t FiberCount() const;
};

/// Throws FileError unless the sections fill the file exactly, and counts and bounds are possible.
Directory ReadDirectory(SectionReader& reader);
void WriteDirectory(SectionWriter& writer, const Directory& directory);

}
