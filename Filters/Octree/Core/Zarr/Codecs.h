#pragma once

#include "Common/Core/ArrayLayout.h"
#include "Common/Core/Errors.h"

#include <span>

/// From the bytes of a chunk to those that are stored, and back.
namespace tomotract::octree
{

enum class Codec
{
  Blosc,
  Zstd,
  /// With the wrapper of gzip or of zlib.
  Deflate,
  /// One block, after its decoded size in four bytes.
  Lz4,
  Crc32c,
};

/// The message is the cause alone, for the caller to say which chunk of which file it is.
class DamagedChunk : public Error
{
public:
  using Error::Error;
};

constexpr std::size_t ChecksumSize = 4;

void AppendCrc32c(Bytes& bytes);
Bytes EncodeZstd(std::span<const std::byte> bytes);

/// No encoder stores more than this for a chunk of `decodedBytes`.
std::uint64_t MostEncodedBytes(std::uint64_t decodedBytes);

/// `codecs` are in the order of encoding, and at most one compresses. Throws DamagedChunk unless
/// `encoded` gives exactly the bytes of `decoded`.
void DecodeChunk(
  std::span<const Codec> codecs, std::span<const std::byte> encoded, std::span<std::byte> decoded);

}
