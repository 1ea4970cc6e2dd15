#pragma once

#include <algorithm>
#include <array>
#include <limits>

namespace tomotract
{

/// Bounds along the axes. Starts empty.
struct Box
{
  static constexpr float Far = std::numeric_limits<float>::infinity();

  std::array<float, 3> low{ Far, Far, Far };
  std::array<float, 3> high{ -Far, -Far, -Far };

  bool IsEmpty() const { return this->low[0] > this->high[0]; }
  void Add(const std::array<float, 3>& point) { this->Add(Box{ point, point }); }
  void Add(const Box& other)
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      this->low[axis] = std::min(this->low[axis], other.low[axis]);
      this->high[axis] = std::max(this->high[axis], other.high[axis]);
    }
  }
  bool operator==(const Box&) const = default;
};

}
