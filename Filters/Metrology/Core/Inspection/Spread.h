#pragma once

#include "Common/Core/Math/Box.h"
#include "Common/Core/Math/Matrix.h"

#include <algorithm>
#include <limits>
#include <span>

/// Where points lie, and how they spread.
namespace tomotract::inspection
{

constexpr double Infinite = std::numeric_limits<double>::infinity();
constexpr double NotANumber = std::numeric_limits<double>::quiet_NaN();

/// The least and the greatest of some numbers. Starts empty.
struct Range
{
  void Add(double value)
  {
    this->low = std::min(this->low, value);
    this->high = std::max(this->high, value);
  }
  double Size() const { return this->high - this->low; }
  double Middle() const { return (this->low + this->high) / 2; }

  double low = Infinite;
  double high = -Infinite;
};

PreciseBox BoundsOf(std::span<const Vector> points);
Vector MeanOf(std::span<const Vector> points);

/// The principal axes of points about `center`, as a right-handed frame, the longest first.
struct Spread
{
  Spread(std::span<const Vector> points, const Vector& center);

  Matrix3 axes{};
  Vector variances{};
};

}
