#include "Octree/Core/Zarr/Codecs.h"

#include "Common/Core/Io/Inflater.h"
#include "Images/Core/StoredValues.h"

#include <blosc.h>
#include <isa-l/crc.h>
#include <lz4.h>
#include <zstd.h>

namespace tomotract::octree
{
namespace
{

using Encoded = std::span<const std::byte>;
using Decoded = std::span<std::byte>;

std::uint32_t Crc32c(Encoded bytes)
{
  auto* data = reinterpret_cast<unsigned char*>(const_cast<std::byte*>(bytes.data()));
  return ~::crc32_iscsi(data, static_cast<int>(bytes.size()), ~0U);
}

Encoded WithoutChecksum(Encoded bytes)
{
  const Encoded content = bytes.first(bytes.size() - std::min(bytes.size(), ChecksumSize));
  if (bytes.size() < ChecksumSize ||
    Crc32c(content) != ValueAt<std::uint32_t>(bytes, content.size()))
  {
    throw DamagedChunk("its checksum is wrong");
  }
  return content;
}

bool DecodeBlosc(Encoded encoded, Decoded decoded)
{
  std::size_t size = 0;
  return ::blosc_cbuffer_validate(encoded.data(), encoded.size(), &size) == 0 &&
    size == decoded.size() &&
    ::blosc_decompress_ctx(encoded.data(), decoded.data(), size, 1) == std::ssize(decoded);
}

bool DecodeDeflate(Encoded encoded, Decoded decoded)
{
  return InflateWhole(encoded, decoded) == decoded.size();
}

bool DecodeLz4(Encoded encoded, Decoded decoded)
{
  const auto size = static_cast<int>(decoded.size());
  return encoded.size() > 4 && ValueAt<std::int32_t>(encoded, 0) == size &&
    ::LZ4_decompress_safe(reinterpret_cast<const char*>(encoded.data()) + 4,
      reinterpret_cast<char*>(decoded.data()), static_cast<int>(encoded.size()) - 4, size) == size;
}

bool Decompress(Codec codec, Encoded encoded, Decoded decoded)
{
  switch (codec)
  {
    case Codec::Blosc:
      return DecodeBlosc(encoded, decoded);
    case Codec::Deflate:
      return DecodeDeflate(encoded, decoded);
    case Codec::Lz4:
      return DecodeLz4(encoded, decoded);
    default:
      return ::ZSTD_decompress(decoded.data(), decoded.size(), encoded.data(), encoded.size()) ==
        decoded.size();
  }
}

}

void AppendCrc32c(Bytes& bytes)
{
  const auto checksum = std::bit_cast<std::array<std::byte, ChecksumSize>>(Crc32c(bytes));
  bytes.insert(bytes.end(), checksum.begin(), checksum.end());
}

Bytes EncodeZstd(std::span<const std::byte> bytes)
{
  Bytes encoded(::ZSTD_compressBound(bytes.size()));
  const std::size_t size =
    ::ZSTD_compress(encoded.data(), encoded.size(), bytes.data(), bytes.size(), 1);
  if (::ZSTD_isError(size) != 0)
  {
    throw std::bad_alloc();
  }
  encoded.resize(size);
  return encoded;
}

std::uint64_t MostEncodedBytes(std::uint64_t decodedBytes)
{
  return decodedBytes + decodedBytes / 2 + 65536;
}

void DecodeChunk(std::span<const Codec> codecs, Encoded encoded, Decoded decoded)
{
  Bytes checksummed;
  for (; !codecs.empty(); codecs = codecs.first(codecs.size() - 1))
  {
    if (codecs.back() == Codec::Crc32c)
    {
      encoded = WithoutChecksum(encoded);
      continue;
    }
    const std::size_t innerChecksums = codecs.size() - 1;
    checksummed.resize(innerChecksums > 0 ? decoded.size() + innerChecksums * ChecksumSize : 0);
    if (!Decompress(codecs.back(), encoded, innerChecksums > 0 ? Decoded(checksummed) : decoded))
    {
      throw DamagedChunk("it does not decompress to " + std::to_string(decoded.size()) + " bytes");
    }
    if (innerChecksums == 0)
    {
      return;
    }
    encoded = checksummed;
  }
  if (encoded.size() != decoded.size())
  {
    throw DamagedChunk("it has " + std::to_string(encoded.size()) + " bytes instead of " +
      std::to_string(decoded.size()));
  }
  std::ranges::copy(encoded, decoded.begin());
}

}
