#pragma once

#include "Common/Core/ArrayLayout.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <optional>
#include <span>

/// From numbers as files store them to numbers as they are meant.
namespace tomotract::scan
{

static_assert(std::endian::native == std::endian::little,
  "Little-endian values go from files to memory unchanged.");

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

void SwapByteOrder(std::span<std::byte> values, ScalarType type);

/// The type that NameOf calls `name`.
std::optional<ScalarType> TypeNamed(std::string_view name);

struct Rescale
{
  double slope = 1;
  double intercept = 0;

  bool operator==(const Rescale&) const = default;
};

/// The smallest floating-point type that tells all values of `stored` apart.
ScalarType RealTypeFor(ScalarType stored);

/// `targetType` must be able to hold the results.
void ConvertValues(std::span<const std::byte> source, ScalarType sourceType, const Rescale& rescale,
  std::span<std::byte> target, ScalarType targetType);

}
