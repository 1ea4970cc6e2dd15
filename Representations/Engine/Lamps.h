#pragma once

#include "Common/Core/Math/Vector.h"

#include <cstddef>

namespace tomotract
{

/// A light that is far away.
struct Lamp
{
  /// Toward it, in view space unless its holder names another.
  Point direction{};
  Point color{};

  bool operator==(const Lamp&) const = default;
};
constexpr std::size_t MaxLamps = 8;

}
