#include "Fibers/Core/Files/FblFile.h"

#include "Common/Core/Errors.h"
#include "Fibers/Core/Files/FblBlock.h"
#include "Fibers/Core/Files/FblHeader.h"
#include "Fibers/Core/Files/Pieces.h"

#include <algorithm>

namespace tomotract
{
namespace
{

class FblReader final : public FibletSource
{
public:
  FblReader(const std::filesystem::path& path, Piece piece)
    : file(path)
    , sections(this->file)
  {
    fbl::CheckPrelude(this->file);
    const fbl::Directory directory = fbl::ReadDirectory(this->sections);
    this->header = fbl::ReadHeader(this->sections, directory.headerSize);
    const std::uint64_t fibers = directory.FiberCount();
    this->sections.Require(fbl::AreGroupsWithin(this->header.tractogram, fibers),
      "has a group with a fiber that the file lacks");
    this->header.firstFiber = piece.First(fibers);
    this->ChooseParts(directory, piece.First(fibers), piece.End(fibers));
  }

  const FibletHeader& Header() const override { return this->header; }
  void Rewind() override { this->next = 0; }

  bool Read(FibletBatch& batch) override
  {
    if (this->next == this->parts.size())
    {
      return false;
    }
    const Part& part = this->parts[this->next];
    fbl::ReadBlock(this->sections, part.entry, this->header, batch);
    SliceBatch(batch, this->header.tractogram, part.first, part.end);
    ++this->next;
    return true;
  }

  double Progress() const override
  {
    return this->parts.empty()
      ? 1
      : static_cast<double>(this->next) / static_cast<double>(this->parts.size());
  }

private:
  /// The fibers of one block that belong to the piece.
  struct Part
  {
    fbl::BlockEntry entry;
    std::uint32_t first;
    std::uint32_t end;
  };

  void ChooseParts(const fbl::Directory& directory, std::uint64_t first, std::uint64_t end)
  {
    std::uint64_t start = 0;
    for (const fbl::BlockEntry& entry : directory.blocks)
    {
      if (!fbl::HasPossibleSize(entry, this->header.tractogram))
      {
        throw FileError(this->file.Path(), "is damaged: a block's size does not suit its counts");
      }
      const std::uint64_t from = std::max(start, first);
      const std::uint64_t to = std::min(start + entry.fibers, end);
      if (from < to)
      {
        this->parts.push_back({ entry, static_cast<std::uint32_t>(from - start),
          static_cast<std::uint32_t>(to - start) });
      }
      start += entry.fibers;
    }
  }

  InputFile file;
  fbl::SectionReader sections;
  FibletHeader header;
  std::vector<Part> parts;
  std::size_t next = 0;
};

}

std::unique_ptr<FibletSource> OpenFbl(const std::filesystem::path& path, Piece piece)
{
  return std::make_unique<FblReader>(path, piece);
}

}
