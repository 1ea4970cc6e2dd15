#include "Fibers/Core/Files/FblDirectory.h"

#include "Common/Core/Errors.h"
#include "Fibers/Core/Codec/Fiblet.h"

namespace tomotract::fbl
{
namespace
{

using Mark = std::array<char, 8>;
constexpr Mark EndMark = { 'F', 'B', 'L', ' ', 'e', 'n', 'd', '\n' };
constexpr std::uint64_t TrailerSize = 32;

/// A decoded point may lie a tolerance beyond the limit of the originals.
constexpr float MaxBound = 2 * MaxCoordinate;

bool HasPossibleBounds(const BlockEntry& entry)
{
  if (entry.points == 0)
  {
    return entry.bounds == Box{};
  }
  for (int axis = 0; axis < 3; ++axis)
  {
    const float low = entry.bounds.low[axis];
    const float high = entry.bounds.high[axis];
    if (!(-MaxBound <= low && low <= high && high <= MaxBound))
    {
      return false;
    }
  }
  return true;
}

/// Comes before the checksum, to tell a file that was cut short from one that was changed.
void CheckEndMark(const InputFile& file)
{
  Mark mark{};
  if (file.Size() >= TrailerSize + ChecksumSize)
  {
    file.Read(file.Size() - TrailerSize, std::as_writable_bytes(std::span(mark)));
  }
  if (mark != EndMark)
  {
    throw FileError(file.Path(), "is truncated or damaged: it does not end with a trailer");
  }
}

}

std::uint64_t Directory::FiberCount() const
{
  std::uint64_t count = 0;
  for (const BlockEntry& entry : this->blocks)
  {
    count += entry.fibers;
  }
  return count;
}

Directory ReadDirectory(SectionReader& reader)
{
  CheckEndMark(reader.File());
  const std::uint64_t trailerOffset = reader.File().Size() - TrailerSize;
  reader.BeginSection(trailerOffset, TrailerSize, "the trailer");
  reader.Take<Mark>();
  Directory directory;
  directory.headerSize = reader.Take<std::uint64_t>();
  const auto blockCount = reader.Take<std::uint64_t>();
  reader.Require(blockCount <= (trailerOffset - ChecksumSize) / sizeof(BlockEntry),
    "claims more blocks than the file has room for");
  const std::uint64_t size = blockCount * sizeof(BlockEntry) + ChecksumSize;
  const std::uint64_t offset = trailerOffset - size;
  reader.Require(directory.headerSize <= offset, "claims a header that the file has no room for");

  reader.BeginSection(offset, size, "the directory");
  directory.blocks.resize(blockCount);
  std::uint64_t next = directory.headerSize;
  for (BlockEntry& entry : directory.blocks)
  {
    entry = reader.Take<BlockEntry>();
    reader.Require(entry.offset == next && entry.size <= offset - next, "misplaces a block");
    reader.Require(entry.HasPossibleCounts(), "gives a block impossible counts");
    reader.Require(HasPossibleBounds(entry), "gives a block impossible bounds");
    next += entry.size;
  }
  reader.Require(next == offset, "leaves part of the file unaccounted for");
  return directory;
}

void WriteDirectory(SectionWriter& writer, const Directory& directory)
{
  writer.PutBytes(std::as_bytes(std::span(directory.blocks)));
  writer.EndSection();
  writer.Put(EndMark);
  writer.Put(directory.headerSize);
  writer.PutCount(directory.blocks.size());
  writer.EndSection();
}

}
