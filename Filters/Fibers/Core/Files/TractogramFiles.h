#pragma once

#include "Common/Core/Monitor.h"
#include "Fibers/Core/FibletSource.h"

#include <filesystem>
#include <optional>

/// Tractograms in any of our formats, chosen by the file's name. Every function throws FileError
/// on a name that it does not know, and otherwise keeps the contracts of PlainFormats.h.
namespace tomotract
{

enum class TractogramFormat
{
  Tck,
  Trk,
  Trx,
  Fbl,
  TinyTrack,
  Vtk,
  Vtp,
};

/// Ignores letter case. A folder that holds a header.json, and that header.json, are Trx.
std::optional<TractogramFormat> FormatOfName(const std::filesystem::path& path);

/// The format that would be written to `path`. Only the extension counts.
std::optional<TractogramFormat> FormatOfExtension(const std::filesystem::path& path);

/// For messages: those that can be written, and those that can be read.
constexpr const char* TractogramExtensions = ".tck, .trk, .trk.gz, .trx, .fbl, .vtk or .vtp";
constexpr const char* ReadableTractogramExtensions =
  ".tck, .tck.gz, .trk, .trk.gz, .trx, .fbl, .tt.gz, .vtk or .vtp";

/// By its name, so that a damaged file gets our account of what is wrong with it. But a .vtk or a
/// .vtp may hold anything, and must say that it has fibers.
bool IsTractogram(const std::filesystem::path& path);

std::unique_ptr<FiberSource> OpenFibers(const std::filesystem::path& path, const Monitor& monitor);

/// A tolerance of 0 means DefaultToleranceMm. A .fbl keeps its own, with a warning if a finer one
/// is asked for. To find one of several pieces, a plain format is first read through to count its
/// fibers, which reports progress.
std::unique_ptr<FibletSource> OpenFiblets(
  const std::filesystem::path& path, double tolerance, Piece piece, const Monitor& monitor);

/// A piece of a .tck by its bytes, as OpenTckPart gives it. Its header's firstFiber is 0, since
/// that takes the counts of the pieces before it.
std::unique_ptr<FibletSource> OpenTckFiblets(
  const std::filesystem::path& path, double tolerance, Piece piece, const Monitor& monitor);

/// `tolerance` matters only to .fbl, and 0 means DefaultToleranceMm.
void WriteFibers(std::unique_ptr<FiberSource> fibers, const std::filesystem::path& path,
  double tolerance, const Monitor& monitor);

/// A .fbl gets the blocks as they are, and other formats get decoded points. A piece becomes a
/// tractogram of its own.
void WriteFiblets(
  std::unique_ptr<FibletSource> fiblets, const std::filesystem::path& path, const Monitor& monitor);

}
