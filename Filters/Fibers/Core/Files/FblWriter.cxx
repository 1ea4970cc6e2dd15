#include "Fibers/Core/Files/FblFile.h"

#include "Fibers/Core/Files/FblBlock.h"
#include "Fibers/Core/Files/FblHeader.h"
#include "Fibers/Core/Files/Pieces.h"

namespace tomotract
{
namespace
{

/// Returns the number of fibers.
std::uint64_t WriteSections(
  FibletSource& source, const FibletHeader& header, OutputFile& file, const Monitor& monitor)
{
  fbl::SectionWriter writer(file);
  fbl::WriteHeader(writer, header);
  fbl::Directory directory{ file.Size(), {} };
  source.Rewind();
  for (FibletBatch batch; source.Read(batch);)
  {
    directory.blocks.push_back(fbl::WriteBlock(writer, header, batch));
    monitor.Progress(source.Progress());
  }
  fbl::WriteDirectory(writer, directory);
  return directory.FiberCount();
}

}

void WriteFbl(FibletSource& source, const std::filesystem::path& path, const Monitor& monitor)
{
  FibletHeader header = source.Header();
  NarrowGroups(
    header.tractogram.groups, header.firstFiber, std::numeric_limits<std::uint64_t>::max());
  // Only its end tells whether groups reach beyond a piece. Writing again in that rare case is
  // cheaper than counting first in every case.
  while (true)
  {
    OutputFile file(path);
    const std::uint64_t fibers = WriteSections(source, header, file, monitor);
    if (fbl::AreGroupsWithin(header.tractogram, fibers))
    {
      file.Commit();
      return;
    }
    NarrowGroups(header.tractogram.groups, 0, fibers);
  }
}

}
