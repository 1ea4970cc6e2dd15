#pragma once

#include "Fibers/Core/FibletSource.h"
#include "Fibers/Core/Files/FblSection.h"

/// The first section of a .fbl: the prelude, then all that is not per fiber or per point.
namespace tomotract::fbl
{

/// Throws FileError unless the file starts as a .fbl of a version that can be read.
void CheckPrelude(const InputFile& file);

/// `size` is that of the section.
FibletHeader ReadHeader(SectionReader& reader, std::uint64_t size);

/// Does not store `firstFiber`. Throws FileError on a header that could not be read back.
void WriteHeader(SectionWriter& writer, const FibletHeader& header);

/// The bytes that one fiber, or one point, has in these arrays.
std::uint64_t RowSize(const std::vector<ArrayLayout>& arrays);

bool AreGroupsWithin(const TractogramHeader& header, std::uint64_t fibers);

}
