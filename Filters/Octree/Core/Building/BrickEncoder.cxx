#include "Octree/Core/Building/BrickEncoder.h"

#include "Common/Core/Grid/VoxelBlock.h"

#include <blosc.h>
#include <cstring>
#define ZSTD_STATIC_LINKING_ONLY
#include <zstd.h>

namespace tomotract::octree
{
namespace
{

/// Makes each plane one block of Zstandard.
constexpr std::size_t MostValuesPerBlock = ZSTD_BLOCKSIZE_MAX;
/// Blosc does not split a block of fewer values into planes.
constexpr std::size_t LeastValuesPerBlock = 128;
constexpr int StructureLevel = 1;
/// All but skips the search for repeats, which in noise finds only those that do not pay.
constexpr int NoiseLevel = -200;

/// The first bytes of a frame, in Blosc's format 2.
struct FrameHeader
{
  std::uint8_t version = 2;
  std::uint8_t compressorVersion = BLOSC_ZSTD_VERSION_FORMAT;
  std::uint8_t flags = BLOSC_ZSTD_FORMAT << 5 | BLOSC_DOSHUFFLE;
  std::uint8_t valueSize = 0;
  std::uint32_t decodedSize = 0;
  std::uint32_t blockSize = 0;
  std::uint32_t frameSize = 0;
};
static_assert(sizeof(FrameHeader) == BLOSC_MIN_HEADER_LENGTH);

/// Judges from a sample whether the bytes, or their slope, often stay the same for long.
bool HasStructure(std::span<const std::byte> plane)
{
  constexpr std::size_t run = 16;
  constexpr std::size_t stride = 509;
  std::size_t samples = 0;
  std::size_t smooth = 0;
  for (std::size_t start = 0; start + run <= plane.size(); start += stride)
  {
    const auto* bytes = reinterpret_cast<const std::int8_t*>(&plane[start]);
    std::int8_t leastStep = 127;
    std::int8_t greatestStep = -128;
    for (std::size_t index = 1; index < run; ++index)
    {
      const auto step = static_cast<std::int8_t>(bytes[index] - bytes[index - 1]);
      leastStep = std::min(leastStep, step);
      greatestStep = std::max(greatestStep, step);
    }
    ++samples;
    smooth += greatestStep - leastStep <= 1 ? 1 : 0;
  }
  return 4 * smooth >= samples;
}

bool IsZero(std::span<const std::byte> bytes)
{
  return bytes.front() == std::byte{} &&
    std::memcmp(bytes.data(), bytes.data() + 1, bytes.size() - 1) == 0;
}

void Append(Bytes& target, std::span<const std::byte> bytes)
{
  target.insert(target.end(), bytes.begin(), bytes.end());
}

}

BrickEncoder::BrickEncoder(ScalarType valueType)
  : type(valueType)
  , context(::ZSTD_createCCtx(), ::ZSTD_freeCCtx)
  , planes(MostValuesPerBlock * SizeOf(valueType))
  , compressed(::ZSTD_compressBound(MostValuesPerBlock))
{
  if (!this->context)
  {
    throw std::bad_alloc();
  }
  // Negative levels would otherwise leave out the Huffman code, which is all that shrinks noise.
  ::ZSTD_CCtx_setParameter(this->context.get(), ZSTD_c_literalCompressionMode, ZSTD_ps_enable);
  ::ZSTD_CCtx_setParameter(this->context.get(), ZSTD_c_minMatch, 7);
}

void BrickEncoder::AppendPlane(std::span<const std::byte> plane)
{
  ::ZSTD_CCtx_setParameter(this->context.get(), ZSTD_c_compressionLevel,
    HasStructure(plane) ? StructureLevel : NoiseLevel);
  const std::size_t size = ::ZSTD_compress2(this->context.get(), this->compressed.data(),
    this->compressed.size(), plane.data(), plane.size());
  // Blosc takes a plane of the full size to be stored as it is, which is also quicker to read.
  const bool pays = ::ZSTD_isError(size) == 0 && size < plane.size() - plane.size() / 64;
  const auto stored = pays ? std::span<const std::byte>(this->compressed).first(size) : plane;
  const auto storedSize = static_cast<std::uint32_t>(stored.size());
  Append(this->frame, std::as_bytes(std::span(&storedSize, 1)));
  Append(this->frame, stored);
}

std::span<const std::byte> BrickEncoder::Encode(std::span<const std::byte> voxels)
{
  if (IsZero(voxels))
  {
    return {};
  }
  const std::size_t valueSize = SizeOf(this->type);
  const std::size_t values = voxels.size() / valueSize;
  const std::size_t blockValues = std::min(values, MostValuesPerBlock);
  const std::size_t blocks = values / blockValues;
  const bool canSplit = blockValues >= LeastValuesPerBlock && values % blockValues == 0;
  FrameHeader header;
  header.valueSize = valueSize;
  header.decodedSize = voxels.size();
  header.blockSize = blockValues * valueSize;

  this->frame.assign(sizeof header + blocks * sizeof(std::uint32_t), {});
  for (std::size_t block = 0; canSplit && block < blocks; ++block)
  {
    const auto start = static_cast<std::uint32_t>(this->frame.size());
    std::memcpy(&this->frame[sizeof header + block * sizeof start], &start, sizeof start);
    SplitIntoBytePlanes(
      voxels.subspan(block * header.blockSize, header.blockSize), this->type, this->planes.data());
    for (std::size_t plane = 0; plane < valueSize; ++plane)
    {
      this->AppendPlane(std::span(this->planes).subspan(plane * blockValues, blockValues));
    }
  }
  if (!canSplit || this->frame.size() > sizeof header + voxels.size())
  {
    header.flags |= BLOSC_MEMCPYED;
    this->frame.resize(sizeof header);
    Append(this->frame, voxels);
  }
  header.frameSize = this->frame.size();
  std::memcpy(this->frame.data(), &header, sizeof header);
  AppendCrc32c(this->frame);
  return this->frame;
}

}
