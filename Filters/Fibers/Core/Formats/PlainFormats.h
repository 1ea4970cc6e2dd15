#pragma once

#include "Common/Core/Monitor.h"
#include "Fibers/Core/FiberSource.h"

#include <filesystem>
#include <memory>

/// The tractogram formats that hold plain coordinates.
///
/// Each Open reads the header and throws FileError if it is bad; the source throws FileError when
/// it meets bad data. It keeps a copy of the monitor, for warnings only.
///
/// Each Write streams `source` from its start, perhaps more than once, reports progress, and warns
/// of what the format cannot hold. An older file stays whole unless the write succeeds.
namespace tomotract
{

/// Reads gzipped files too, whatever their name.
std::unique_ptr<FiberSource> OpenTck(const std::filesystem::path& path, const Monitor& monitor);
/// Only the fibers that start in one of `count` equal parts of the data, and no byte before it.
/// A part cannot see where the data ends, so this throws FileError unless the file is plain and
/// ends with its only end mark. The number of a fiber in a message counts from the part's start.
std::unique_ptr<FiberSource> OpenTckPart(const std::filesystem::path& path, std::uint32_t index,
  std::uint32_t count, const Monitor& monitor);
void WriteTck(FiberSource& source, const std::filesystem::path& path, const Monitor& monitor);
/// Writes the point array of that index, for MRtrix to use beside the .tck of the same fibers.
void WriteTsf(FiberSource& source, std::size_t array, const std::filesystem::path& path,
  const Monitor& monitor);

/// Reads gzipped files too, whatever their name.
std::unique_ptr<FiberSource> OpenTrk(const std::filesystem::path& path, const Monitor& monitor);
/// Gzips the file if its name ends in ".gz".
void WriteTrk(FiberSource& source, const std::filesystem::path& path, const Monitor& monitor);

/// `path` is a zip archive or a folder.
std::unique_ptr<FiberSource> OpenTrx(const std::filesystem::path& path, const Monitor& monitor);
void WriteTrx(FiberSource& source, const std::filesystem::path& path, const Monitor& monitor);

/// DSI Studio's .tt.gz.
std::unique_ptr<FiberSource> OpenTinyTrack(
  const std::filesystem::path& path, const Monitor& monitor);

/// The lines of VTK's polydata, in the legacy format or in XML. They are read whole at once.
std::unique_ptr<FiberSource> OpenVtk(const std::filesystem::path& path, const Monitor& monitor);
std::unique_ptr<FiberSource> OpenVtp(const std::filesystem::path& path, const Monitor& monitor);
void WriteVtk(FiberSource& source, const std::filesystem::path& path, const Monitor& monitor);
void WriteVtp(FiberSource& source, const std::filesystem::path& path, const Monitor& monitor);

/// True if the file holds only lines and states their space as Slicer does, which tells fibers from
/// other lines. These read little of any other file, and throw nothing.
bool IsVtkBundle(const std::filesystem::path& path);
bool IsVtpBundle(const std::filesystem::path& path);

}
