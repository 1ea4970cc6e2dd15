#pragma once

#include "Fibers/Core/Formats/ByteStreams.h"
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
TckHeader ReadTckHeader(ByteReader& input);
/// A .tsf has the same header but for its first line.
TckHeader ReadTsfHeader(ByteReader& input);

/// The header lines that hold `properties`, with a warning for any that had to change.
std::string FormatTckProperties(const Properties& properties, const FileWarnings& warnings);

/// MRtrix takes a .tsf only beside a .tck with the same timestamp. Fibers that have none get one
/// from their numbers of points, which is all that the two files share.
class TrackStamp
{
public:
  explicit TrackStamp(const Properties& properties);

  void Add(const FiberBatch& batch);
  std::uint64_t FiberCount() const { return this->fibers; }

  /// Empty if the properties have none.
  const std::string& Given() const { return this->given; }
  /// The given one, or else one whose length does not depend on the fibers.
  std::string Text() const;

private:
  std::string given;
  std::uint64_t fibers = 0;
  std::uint64_t hash = 0;
};

/// These are for little-endian data that follows at once. Their size does not depend on the fibers,
/// so they can be written again when `stamp` has seen them all.
std::string FormatTckHeader(const std::string& propertyLines, const TrackStamp& stamp);
std::string FormatTsfHeader(bool isDouble, const TrackStamp& stamp);

}
