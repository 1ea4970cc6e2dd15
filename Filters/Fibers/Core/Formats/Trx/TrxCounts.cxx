#include "Fibers/Core/Formats/FileWarnings.h"
#include "Fibers/Core/Formats/Trx/TrxContents.h"

#include <algorithm>

namespace tomotract
{
namespace
{

bool AllHaveTuples(const std::vector<TrxArray>& arrays, std::uint64_t count)
{
  return std::ranges::all_of(arrays, [&](const TrxArray& array) { return array.HasTuples(count); });
}

std::uint64_t LastOffset(const TrxContainer& container, const TrxArray& offsets)
{
  constexpr std::uint64_t Part = 8192;
  TrxArrayReader reader(container, offsets);
  std::vector<std::uint64_t> part{ 0 };
  for (std::uint64_t left = offsets.TupleCount(); left > 0; left -= part.size())
  {
    part.resize(std::min(left, Part));
    reader.ReadIndices(part);
  }
  return part.back();
}

}

void MendTrxCounts(const TrxContainer& container, const Monitor& monitor, TrxContents& contents)
{
  if (!contents.positions || !contents.offsets || !contents.offsets->HoldsIndices() ||
    contents.offsets->TupleCount() == 0)
  {
    return;
  }
  const std::uint64_t points = contents.positions->TupleCount();
  const std::uint64_t offsets = contents.offsets->TupleCount();
  if (!contents.positions->HasTuples(points) || !AllHaveTuples(contents.pointArrays, points))
  {
    return;
  }
  const std::uint64_t last = LastOffset(container, *contents.offsets);
  const bool canBeClosed = last == points;

  // Too few offsets or positions, with nothing to confirm their number, are a truncated file.
  std::uint64_t fibers = contents.fibers;
  if (!contents.fiberArrays.empty())
  {
    fibers = contents.fiberArrays.front().TupleCount();
  }
  else if (fibers != offsets)
  {
    fibers = canBeClosed ? offsets - 1 : std::max(offsets, fibers);
  }
  const bool isClosed = canBeClosed && fibers + 1 == offsets;
  const bool arePointsSure = points == contents.points || isClosed || !contents.pointArrays.empty();
  if ((fibers == contents.fibers && points == contents.points) || last > points ||
    (fibers != offsets && !isClosed) || !arePointsSure ||
    !AllHaveTuples(contents.fiberArrays, fibers))
  {
    return;
  }
  FileWarnings(container.Path(), monitor)
    .Say("its header.json counts " + std::to_string(contents.fibers) + " fibers and " +
      std::to_string(contents.points) + " points, but its arrays hold " + std::to_string(fibers) +
      " and " + std::to_string(points) + "; read those");
  contents.fibers = fibers;
  contents.points = points;
}

}
