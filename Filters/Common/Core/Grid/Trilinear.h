#pragma once

#include "Common/Core/Grid/Volume.h"

#include <algorithm>

namespace tomotract
{

/// A grid reaches half a voxel past its outermost centers.
inline bool IsWithin(const Index& size, const Vector& index)
{
  const auto along = [&](int axis)
  { return index[axis] >= -0.5 && index[axis] <= static_cast<double>(size[axis]) - 0.5; };
  return along(0) && along(1) && along(2);
}

/// The eight voxels around a finite index. Beyond the outermost centers their values carry on.
struct Corners
{
  Corners(const Index& size, const Vector& index)
  {
    for (std::int64_t axis = 0, stride = 1; axis < 3; stride *= size[axis++])
    {
      const double place = std::clamp(index[axis], 0.0, static_cast<double>(size[axis] - 1));
      const auto low = static_cast<std::int64_t>(place);
      this->first += low * stride;
      this->shares[axis] = static_cast<float>(place - static_cast<double>(low));
      this->strides[axis] = this->shares[axis] > 0 ? stride : 0;
    }
  }

  std::int64_t Nearest() const
  {
    const auto step = [this](int axis)
    { return this->shares[axis] < 0.5F ? 0 : this->strides[axis]; };
    return this->first + step(0) + step(1) + step(2);
  }

  /// Of the numbers or vectors that `valueAt` gives for the voxels' places.
  template <typename ValueAt>
  auto Blend(ValueAt&& valueAt) const
  {
    const auto mix = [this](int axis, auto&& at, std::int64_t place)
    {
      return at(place) * (1 - this->shares[axis]) +
        at(place + this->strides[axis]) * this->shares[axis];
    };
    const auto inRow = [&](std::int64_t place) { return mix(0, valueAt, place); };
    return mix(
      2, [&](std::int64_t place) { return mix(1, inRow, place); }, this->first);
  }

  /// NaN in a voxel of NaN. Beside one, the others share its weight, so a mask's rim keeps its
  /// values.
  template <typename ValueAt>
  double BlendKnown(ValueAt&& valueAt) const
  {
    const auto [sum, weight, unused] = this->Blend(
      [&](std::int64_t place)
      {
        const auto value = static_cast<double>(valueAt(place));
        return std::isnan(value) ? Vector{} : Vector{ value, 1, 0 };
      });
    return std::isnan(static_cast<double>(valueAt(this->Nearest()))) ? std::nan("") : sum / weight;
  }

  std::int64_t first = 0;
  Index strides{};
  Point shares{};
};

/// NaN outside it.
inline double SampleAt(const FloatVolume& volume, const Vector& index)
{
  return IsWithin(volume.grid.size, index)
    ? Corners(volume.grid.size, index)
        .BlendKnown([&](std::int64_t at) { return volume.values[at]; })
    : std::nan("");
}

}
