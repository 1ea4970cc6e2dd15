#pragma once

#include "Octree/Core/Zarr/Codecs.h"

#include <memory>

struct ZSTD_CCtx_s;

namespace tomotract::octree
{

/// What decodes the result of a BrickEncoder.
constexpr Codec BrickCodecs[] = { Codec::Blosc, Codec::Crc32c };

/// Writes Blosc frames of shuffled bytes and Zstandard. c-blosc reads them, but would itself write
/// them larger and half as fast: it cannot be told to treat noise and structure differently.
class BrickEncoder
{
public:
  explicit BrickEncoder(ScalarType valueType);

  /// The result is valid until the next call, and empty if every byte is zero.
  std::span<const std::byte> Encode(std::span<const std::byte> voxels);

private:
  void AppendPlane(std::span<const std::byte> plane);

  ScalarType type;
  std::shared_ptr<ZSTD_CCtx_s> context;
  Bytes planes;
  Bytes compressed;
  Bytes frame;
};

}
