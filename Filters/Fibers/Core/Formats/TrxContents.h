#pragma once

#include "Common/Core/Monitor.h"
#include "Fibers/Core/FiberSource.h"
#include "Fibers/Core/Formats/TrxArray.h"

namespace tomotract
{

/// What a .trx holds, with the size of every array checked against its header.
struct TrxContents
{
  TractogramHeader header;
  std::uint64_t fibers = 0;
  std::uint64_t points = 0;
  /// Each is missing only if it would be empty.
  std::optional<TrxArray> positions;
  std::optional<TrxArray> offsets;
  /// In the order of `header`.
  std::vector<TrxArray> fiberArrays;
  std::vector<TrxArray> pointArrays;
};

/// Reads the header and the groups, and warns of entries that it skips. Throws FileError.
TrxContents ReadTrxContents(const TrxContainer& container, const Monitor& monitor);

}
