#pragma once

#include "Common/Core/Monitor.h"
#include "Fibers/Core/FiberSource.h"
#include "Fibers/Core/Formats/Trx/TrxArray.h"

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

/// Where the counts of the header are stale but the arrays agree with each other, takes theirs and
/// warns. It leaves anything that could be damage as it is.
void MendTrxCounts(const TrxContainer& container, const Monitor& monitor, TrxContents& contents);

/// Reads the header and the groups, and warns of entries that it skips. Throws FileError.
TrxContents ReadTrxContents(const TrxContainer& container, const Monitor& monitor);

}
