#pragma once

#include "Common/Core/Io/InputFile.h"
#include "Fibers/Core/Formats/FileWarnings.h"
#include "Fibers/Core/Formats/HeaderText.h"

namespace tomotract
{

constexpr std::size_t MaxTckHeaderBytes = std::size_t{ 4 } << 20;

/// The text at the start of a .tck.
struct TckHeader
{
  bool isDouble = false;
  bool isBigEndian = false;
  /// Within the file, and past the text.
  std::uint64_t dataOffset = 0;
  /// Every key but those of the file's own structure: count, datatype and file.
  Properties properties;
};

/// Throws FileError if the header is bad.
TckHeader ReadTckHeader(const InputFile& file, const Monitor& monitor);
/// A .tsf has the same header but for its first line.
TckHeader ReadTsfHeader(const InputFile& file, const Monitor& monitor);

/// The header lines that hold `properties`, with a warning for any that had to change.
std::string FormatTckProperties(const Properties& properties, const FileWarnings& warnings);

/// A header for little-endian float32 data that follows at once. Its size does not depend on
/// `fibers`, so it can be written again when they have been counted.
std::string FormatTckHeader(const std::string& propertyLines, std::uint64_t fibers);

}
