#pragma once

#include "Common/Core/Io/InputFile.h"
#include "Octree/Core/Zarr/Codecs.h"

#include <array>

namespace tomotract::octree
{

/// One number for each axis of an array, slowest first.
using Shape = std::vector<std::int64_t>;

constexpr std::size_t MaxAxes = 5;
constexpr double MaxChunkBytes = 1 << 30;
constexpr double MaxChunksPerShard = 1 << 22;

/// How values become stored bytes.
struct ChunkEncoding
{
  /// The axes as they run in a chunk, slowest first.
  Shape order;
  bool bigEndian = false;
  std::vector<Codec> codecs;
};

/// What the metadata of an array of Zarr 2 or 3 says, within the limits above.
struct ZarrArray
{
  /// The zarr.json or .zarray.
  std::filesystem::path metadata;
  /// Of `metadata`. It tells the array from one that has taken its place.
  FileIdentity identity;
  Shape shape;
  /// Empty if the array does not name its axes.
  std::vector<std::string> dimensionNames;
  /// Of the chunks inside a shard, if there are shards.
  Shape chunkShape;
  ScalarType type = ScalarType::UInt8;
  /// Starts with the value, in native byte order.
  std::array<std::byte, 8> fill{};
  ChunkEncoding encoding;

  std::string keyPrefix;
  std::string keySeparator;

  /// Empty if each chunk is a file.
  Shape chunksPerShard;
  ChunkEncoding indexEncoding;
  bool indexIsAtEnd = true;

  std::size_t ChunkBytes() const;
};

/// Throws FileError, which names a codec or type that it does not know.
ZarrArray ReadZarrArray(const std::filesystem::path& folder);

}
