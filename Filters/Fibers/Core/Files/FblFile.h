#pragma once

#include "Common/Core/Monitor.h"
#include "Fibers/Core/FibletSource.h"

#include <filesystem>

/// Our own format, which docs/formats.md specifies. Both functions throw FileError.
namespace tomotract
{

/// Verifies the header and the directory at once, and each block when it is read. Blocks outside
/// the piece are never read.
std::unique_ptr<FibletSource> OpenFbl(const std::filesystem::path& path, Piece piece = {});

/// Streams `source` from its start and reports progress. A piece becomes a tractogram of its own.
/// An older file stays whole unless the write succeeds.
void WriteFbl(FibletSource& source, const std::filesystem::path& path, const Monitor& monitor);

}
