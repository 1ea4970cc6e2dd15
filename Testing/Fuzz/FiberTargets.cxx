#include "Targets.h"

#include "Common/Core/Errors.h"
#include "Fibers/Core/Files/FblDirectory.h"
#include "Fibers/Core/Files/TractogramFiles.h"
#include "Fibers/Core/Formats/ScalarFiles.h"

#include <xxhash.h>

#include <algorithm>
#include <cmath>
#include <fstream>

namespace tomotract::fuzz
{
namespace
{

void ExpectValues(
  const std::vector<ArrayLayout>& layouts, const std::vector<Bytes>& arrays, std::size_t tuples)
{
  Expect(std::ranges::equal(layouts, arrays,
           [&](const ArrayLayout& layout, const Bytes& values)
           { return values.size() == tuples * layout.TupleSize(); }),
    "each array has a tuple for each fiber or point");
}

std::uint64_t CountPoints(const Path& path)
{
  const auto source = OpenFibers(path, {});
  const TractogramHeader& header = source->Header();
  std::uint64_t fibers = 0;
  std::uint64_t points = 0;
  for (FiberBatch batch; source->Read(batch);)
  {
    Expect(batch.FiberCount() > 0 && std::ranges::is_sorted(batch.offsets) &&
        batch.offsets.back() == batch.points.size(),
      "offsets divide a batch into fibers");
    for (const auto& [x, y, z] : batch.points)
    {
      Expect(std::isfinite(x) && std::isfinite(y) && std::isfinite(z), "points are finite");
    }
    ExpectValues(header.fiberArrays, batch.values.perFiber, batch.FiberCount());
    ExpectValues(header.pointArrays, batch.values.perPoint, batch.points.size());
    Expect(source->Progress() >= 0 && source->Progress() <= 1, "progress is a share");
    fibers += batch.FiberCount();
    points += batch.points.size();
  }
  for (const FiberGroup& group : header.groups)
  {
    Expect(group.fibers.empty() || std::ranges::max(group.fibers) < fibers,
      "groups list fibers that there are");
  }
  return points;
}

/// Finds the sections as docs/formats.md says, as far as the file lets it.
void MendChecksums(const Path& path)
{
  const InputFile input(path);
  Bytes file(input.Size());
  input.Read(0, file);
  const auto numberAt = [&](std::uint64_t offset)
  { return fbl::SectionReader::ValueAt<std::uint64_t>(std::span(file).subspan(offset), 0); };
  const auto mend = [&](std::uint64_t offset, std::uint64_t size)
  {
    if (size >= fbl::ChecksumSize && offset <= file.size() && size <= file.size() - offset)
    {
      const std::uint64_t content = size - fbl::ChecksumSize;
      const std::uint64_t checksum = XXH3_64bits_withSeed(&file[offset], content, offset);
      std::memcpy(&file[offset + content], &checksum, sizeof checksum);
    }
  };
  constexpr std::uint64_t trailerSize = 32;
  if (file.size() < trailerSize + fbl::ChecksumSize)
  {
    return;
  }
  const std::uint64_t trailer = file.size() - trailerSize;
  const std::uint64_t end = trailer - fbl::ChecksumSize;
  const std::uint64_t blocks = std::min(numberAt(trailer + 16), end / sizeof(fbl::BlockEntry));
  const std::uint64_t directory = end - blocks * sizeof(fbl::BlockEntry);
  mend(0, numberAt(trailer + 8));
  for (std::uint64_t entry = directory; entry < end; entry += sizeof(fbl::BlockEntry))
  {
    mend(numberAt(entry), numberAt(entry + 8));
  }
  mend(directory, trailer - directory);
  mend(trailer, trailerSize);
  std::ofstream(path, std::ios::binary)
    .write(reinterpret_cast<const char*>(file.data()), std::ssize(file));
}

}

void ReadTractogram(const Path& path)
{
  // ParaView asks this first.
  IsTractogram(path);
  const std::uint64_t points = CountPoints(path);
  constexpr const char* copies[] = { "copy.tck", "copy.trk", "copy.trx", "copy.fbl", "copy.vtk",
    "copy.vtp" };
  const Path copy =
    path.parent_path() / copies[std::filesystem::file_size(path) % std::size(copies)];
  WriteFibers(OpenFibers(path, {}), copy, 0, {});
  try
  {
    Expect(CountPoints(copy) == points, "a copy has the same points");
  }
  catch (const Error& error)
  {
    Expect(false, error.what());
  }
}

void ReadFbl(const Path& path)
{
  MendChecksums(path);
  ReadTractogram(path);
  const auto piece = OpenFiblets(path, 0, { 1, 3 }, {});
  for (FibletBatch batch; piece->Read(batch);)
  {
    ExpectValues(
      piece->Header().tractogram.pointArrays, batch.values.perPoint, batch.block->PointCount());
  }
}

void ReadTrackScalars(const Path& path)
{
  TsfFile file(path, {});
  Bytes values((3 + 4) * SizeOf(file.Type()));
  file.Read(
    { 1, 2, 3 }, [](std::uint64_t fiber) { return fiber + 3; }, { { "timestamp", "1.5" } }, values);
}

void ReadFiberTable(const Path& path)
{
  const FiberTable table(path, { 1, 2, 3 }, {});
  Expect(table.ComponentNames().empty() || table.ComponentNames().size() == table.Components(),
    "each component has a name, or none has");
  std::vector<double> values(std::size_t{ 2 } * table.Components());
  table.Read(values);
}

}
