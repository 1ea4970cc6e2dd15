#pragma once

#include "Fibers/Core/FibletSource.h"

/// Cuts a run of consecutive fibers out of a tractogram.
namespace tomotract
{

/// The fibers from `first` up to `end`. Those before are read and dropped, and those after are not
/// read. The header is that of the whole. Throws FileError, with `name`, if `fibers` ends early.
std::unique_ptr<FiberSource> SliceFibers(
  std::unique_ptr<FiberSource> fibers, std::uint64_t first, std::uint64_t end, std::string name);

/// Keeps the batch's fibers from `first` up to `end`, with their values.
void SliceBatch(
  FibletBatch& batch, const TractogramHeader& header, std::uint32_t first, std::uint32_t end);

/// Keeps the members that are among the `count` fibers from `first`, and numbers them from there.
void NarrowGroups(std::vector<FiberGroup>& groups, std::uint64_t first, std::uint64_t count);

}
