#pragma once

#include "Common/Core/Grid/VoxelLocator.h"

#include <algorithm>

/// The values of a trilinear image along a straight segment, in closed form.
namespace tomotract
{

/// A polynomial of the share of the way along a stretch, from 0 to 1.
struct Cubic
{
  /// It times a line, which is `start` at 0 and rises by `rise`. It must be at most quadratic.
  Cubic Times(double start, double rise) const
  {
    const auto [a, b, c, d] = this->terms;
    return { { a * start, b * start + a * rise, c * start + b * rise, c * rise } };
  }

  double At(double share) const
  {
    const auto [a, b, c, d] = this->terms;
    return a + share * (b + share * (c + share * d));
  }

  double Mean() const
  {
    const auto [a, b, c, d] = this->terms;
    return a + b / 2 + c / 3 + d / 4;
  }

  /// Calls `visit` with the values at both ends, and at the peaks and troughs between them.
  template <typename Visit>
  void VisitExtremes(Visit&& visit) const
  {
    const auto [a, b, c, d] = this->terms;
    visit(a);
    visit(a + b + c + d);
    if (const double discriminant = c * c - 3 * b * d; discriminant > 0)
    {
      // This form of the roots also holds where the derivative is all but linear.
      const double half = -(c + std::copysign(std::sqrt(discriminant), c));
      for (const double share : { b / half, half / (3 * d) })
      {
        if (share > 0 && share < 1)
        {
          visit(this->At(share));
        }
      }
    }
  }

  std::array<double, 4> terms{};
};

/// The part of a segment that lies between the centers of the same eight voxels.
struct CellStretch
{
  /// `valueOf` gives the value of a voxel. It is not asked for one that has no weight.
  template <int Axis = 2, typename ValueOf>
  Cubic Profile(const ValueOf& valueOf, std::int64_t offset = 0) const
  {
    if constexpr (Axis < 0)
    {
      return { { valueOf(this->firstVoxel + offset) } };
    }
    else
    {
      Cubic low = this->Profile<Axis - 1>(valueOf, offset);
      if (this->strides[Axis] == 0)
      {
        return low;
      }
      Cubic gap = this->Profile<Axis - 1>(valueOf, offset + this->strides[Axis]);
      std::ranges::transform(gap.terms, low.terms, gap.terms.begin(), std::minus());
      std::ranges::transform(gap.Times(this->start[Axis], this->rise[Axis]).terms, low.terms,
        low.terms.begin(), std::plus());
      return low;
    }
  }

  /// Of the segment's length.
  double share = 0;
  std::int64_t firstVoxel = 0;
  /// To the next voxel along each axis, or 0 if that has no weight.
  std::array<std::int64_t, 3> strides{};
  /// The weight of the next voxel where the stretch starts, and what it gains up to the end.
  Vector start{};
  Vector rise{};
};

/// The cells between the centers of an image's voxels, and the half cells around them.
class CellGrid
{
public:
  explicit CellGrid(const VoxelLocator& voxels)
    : size(voxels.Dimensions())
    , cells(voxels.IndexToWorld(), { this->size[0] + 1, this->size[1] + 1, this->size[2] + 1 })
  {
  }

  /// Calls `visit` with each CellStretch, within the image, of the segment between two indices.
  template <typename Visit>
  void Traverse(const Vector& from, const Vector& to, Visit&& visit) const
  {
    double first = 0;
    double last = 1;
    for (int axis = 0; axis < 3; ++axis)
    {
      const double low = -0.5 - from[axis];
      const double high = low + static_cast<double>(this->size[axis]);
      if (const double step = to[axis] - from[axis]; step != 0)
      {
        first = std::max(first, std::min(low / step, high / step));
        last = std::min(last, std::max(low / step, high / step));
      }
      else if (low > 0 || high <= 0)
      {
        return;
      }
    }
    this->cells.Traverse({ from[0] + 0.5, from[1] + 0.5, from[2] + 0.5 },
      { to[0] + 0.5, to[1] + 0.5, to[2] + 0.5 },
      [&](std::int64_t, double enter, double leave)
      {
        if (std::max(enter, first) < std::min(leave, last))
        {
          visit(this->StretchOf(from, to, std::max(enter, first), std::min(leave, last)));
        }
      });
  }

private:
  CellStretch StretchOf(const Vector& from, const Vector& to, double enter, double leave) const
  {
    CellStretch stretch{ .share = leave - enter };
    std::int64_t stride = 1;
    for (int axis = 0; axis < 3; ++axis)
    {
      const double step = to[axis] - from[axis];
      const auto top = static_cast<double>(this->size[axis] - 1);
      const double middle = std::clamp(from[axis] + step * (enter + leave) / 2, 0.0, top);
      const auto below = static_cast<std::int64_t>(middle);
      stretch.firstVoxel += below * stride;
      stretch.strides[axis] = middle > static_cast<double>(below) ? stride : 0;
      stretch.start[axis] = from[axis] + step * enter - static_cast<double>(below);
      stretch.rise[axis] = step * stretch.share;
      stride *= this->size[axis];
    }
    return stretch;
  }

  Index size;
  VoxelLocator cells;
};

}
