#pragma once

#include "Common/Core/Math/Vector.h"

#include <algorithm>
#include <limits>

namespace tomotract
{

/// Bounds along the axes. Starts empty.
template <typename Real>
struct BasicBox
{
  static constexpr Real Far = std::numeric_limits<Real>::infinity();

  Vec3<Real> low{ Far, Far, Far };
  Vec3<Real> high{ -Far, -Far, -Far };

  bool IsEmpty() const { return this->low[0] > this->high[0]; }
  void Add(const Vec3<Real>& point) { this->Add(BasicBox{ point, point }); }
  void Add(const BasicBox& other)
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      this->low[axis] = std::min(this->low[axis], other.low[axis]);
      this->high[axis] = std::max(this->high[axis], other.high[axis]);
    }
  }
  bool Meets(const BasicBox& other) const
  {
    const auto along = [&](int axis)
    { return this->low[axis] <= other.high[axis] && other.low[axis] <= this->high[axis]; };
    return along(0) && along(1) && along(2);
  }
  /// Around the corners, each taken through `map`.
  template <typename Map>
  BasicBox Mapped(const Map& map) const
  {
    BasicBox mapped;
    for (int corner = 0; corner < 8; ++corner)
    {
      mapped.Add(map(this->Corner(corner)));
    }
    return mapped;
  }
  Real Diagonal() const { return Length(this->high - this->low); }
  Vec3<Real> Middle() const { return (this->low + this->high) * 0.5; }
  /// `corner` is from 0 to 7.
  Vec3<Real> Corner(int corner) const
  {
    const auto place = [&](int axis)
    { return (corner >> axis & 1 ? this->high : this->low)[axis]; };
    return { place(0), place(1), place(2) };
  }
  bool operator==(const BasicBox&) const = default;
};

using Box = BasicBox<float>;
using PreciseBox = BasicBox<double>;

}
