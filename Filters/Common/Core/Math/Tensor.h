#pragma once

#include "Common/Core/Math/Vector.h"

namespace tomotract
{

/// A symmetric tensor in VTK's order: xx, yy, zz, xy, yz, xz.
using Tensor = std::array<double, 6>;

struct Eigensystem
{
  /// From the greatest to the least.
  std::array<double, 3> values{};
  /// One for each value. They are orthonormal and right-handed, even where values are equal.
  std::array<std::array<double, 3>, 3> vectors{ { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } } };
};

/// The eigenvector of the greatest value, with its longest component positive.
Vector MainAxis(const Eigensystem& system);

/// A tensor that is not finite counts as zero.
Eigensystem Decompose(const Tensor& tensor);

/// From 0 to 1. Negative eigenvalues count as zero.
double FractionalAnisotropy(const std::array<double, 3>& eigenvalues);

/// The linear, planar and spherical shares, which sum to 1. Negative eigenvalues count as zero,
/// and a tensor of zeros is spherical.
std::array<double, 3> WestinShares(const std::array<double, 3>& eigenvalues);

}
