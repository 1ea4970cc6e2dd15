#pragma once

#include "Common/Core/Errors.h"

#include <cstdint>

/// How far compressed data may expand. docs/limits.md tells users.
namespace tomotract
{

/// Deflate spends at least two bits on 258 bytes.
constexpr std::uint64_t MaxDeflateRatio = 1032;

/// Zstandard, the best codec that we read on constant values, spends 4 bytes on 128 KiB.
constexpr std::uint64_t MaxCodecRatio = 32768;

/// For fibers, surfaces and padding, which unlike voxels never honestly shrink so far.
constexpr std::uint64_t MaxPlausibleRatio = 100;

/// So much is always allowed, since it takes little time and memory.
constexpr std::uint64_t HarmlessBytes = std::uint64_t{ 64 } << 20U;

/// Throws FileError if `expanded` bytes are more than a file of `stored` bytes may give.
inline void CheckExpansion(const std::filesystem::path& path, std::uint64_t expanded,
  std::uint64_t stored, std::uint64_t ratio = MaxPlausibleRatio)
{
  if (expanded > HarmlessBytes && expanded / ratio > stored)
  {
    throw FileError(path,
      "would expand from " + std::to_string(stored) + " bytes to at least " +
        std::to_string(expanded) + ", but " + std::to_string(ratio) +
        " times is the limit; if it is sound, store it uncompressed");
  }
}

}
