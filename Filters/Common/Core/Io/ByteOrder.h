#pragma once

#include "Common/Core/ArrayLayout.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <span>

namespace tomotract
{

static_assert(std::endian::native == std::endian::little,
  "Little-endian values go between files and memory unchanged.");

/// `bytes` need not be aligned.
template <typename Value>
Value LoadValue(const std::byte* bytes)
{
  Value value;
  std::memcpy(&value, bytes, sizeof value);
  return value;
}

/// The value must lie within `bytes`, but need not be aligned.
template <typename Value>
Value ValueAt(std::span<const std::byte> bytes, std::size_t offset, bool bigEndian = false)
{
  std::array<std::byte, sizeof(Value)> stored;
  std::memcpy(stored.data(), bytes.data() + offset, sizeof(Value));
  if (bigEndian)
  {
    std::reverse(stored.begin(), stored.end());
  }
  return std::bit_cast<Value>(stored);
}

template <typename Value>
void AppendValue(Bytes& bytes, const Value& value)
{
  const std::size_t start = bytes.size();
  bytes.resize(start + sizeof value);
  std::memcpy(bytes.data() + start, &value, sizeof value);
}

/// Reverses each run of `Width` bytes.
template <std::size_t Width>
void SwapBytes(std::span<std::byte> bytes)
{
  for (std::size_t start = 0; start + Width <= bytes.size(); start += Width)
  {
    std::reverse(bytes.data() + start, bytes.data() + start + Width);
  }
}

}
