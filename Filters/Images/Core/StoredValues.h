#pragma once

#include "Common/Core/ArrayLayout.h"
#include "Common/Core/Io/ByteOrder.h"

#include <optional>
#include <span>

/// From numbers as files store them to numbers as they are meant.
namespace tomotract::scan
{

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
