#pragma once

#include "Representations/Fibers/Core/Cpu/FibletCulling.h"
#include "Representations/Fibers/Core/Cpu/SegmentBins.h"

namespace tomotract
{

struct BinningJob
{
  const BlockView& view;
  /// These two are in the order of their records.
  std::span<const FibletSegments> candidates;
  std::span<const FibletSegments> drawnBefore;
};

/// Decodes and projects the candidates, and tests each of their segments. Those in sight go into
/// `visible`, and unless they were drawn before, into the bins of the tiles that they may touch.
/// Gives the number of fiblets that had one for a bin and none before.
std::size_t BinSegments(
  const BinningJob& job, SegmentBins& bins, std::vector<FibletSegments>& visible);

}
