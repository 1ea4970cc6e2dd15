#pragma once

#include "Fibers/Core/Formats/ByteStreams.h"
#include "Fibers/Core/Formats/FileWarnings.h"

namespace tomotract
{

/// The arrays of a .trk, per point or per fiber: runs of float32 columns, some of them named.
struct TrkColumns
{
  using Name = std::array<char, 20>;

  std::int16_t count = 0;
  std::array<Name, 10> names{};

  /// Columns past the named ones make one array, called `restName`.
  std::vector<ArrayLayout> Layouts(const std::string& restName) const;

  /// Adds those of `layouts` that fit, with a warning for the others, and returns their indices.
  std::vector<std::size_t> Add(
    const std::vector<ArrayLayout>& layouts, const std::string& kind, const FileWarnings& warnings);
};

/// The start of a .trk, byte for byte.
struct TrkHeader
{
  static constexpr std::int32_t Size = 1000;

  std::array<char, 6> magic{ 'T', 'R', 'A', 'C', 'K', '\0' };
  std::array<std::int16_t, 3> dimensions{};
  std::array<float, 3> voxelSizeMm{};
  std::array<float, 3> unusedOrigin{};
  TrkColumns pointColumns;
  TrkColumns fiberColumns;
  std::array<float, 16> voxelToWorld{};
  std::array<char, 444> reserved{};
  std::array<char, 4> voxelOrder{};
  std::array<char, 36> displaySettings{};
  /// 0 means unknown.
  std::int32_t fiberCount = 0;
  std::int32_t version = 2;
  std::int32_t size = Size;

  /// Throws FileError if the header is bad. Returns true if the file is big-endian.
  bool Read(ByteReader& input);
};
static_assert(sizeof(TrkHeader) == TrkHeader::Size);

}
