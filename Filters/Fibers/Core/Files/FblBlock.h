#pragma once

#include "Fibers/Core/FibletSource.h"
#include "Fibers/Core/Files/FblDirectory.h"

/// A block as a .fbl stores it: without the offsets that can be counted again.
namespace tomotract::fbl
{

/// Whether the entry's size suits its counts. It bounds what reading the block allocates.
bool HasPossibleSize(const BlockEntry& entry, const TractogramHeader& header);

/// Checks all that can be checked without decoding. Whatever it accepts is safe to decode, and
/// gives finite points.
void ReadBlock(
  SectionReader& reader, const BlockEntry& entry, const FibletHeader& header, FibletBatch& batch);

BlockEntry WriteBlock(SectionWriter& writer, const FibletHeader& header, const FibletBatch& batch);

}
