#pragma once

#include "Common/Core/Math/Tensor.h"

#include <cstddef>

namespace tomotract
{

/// What tracking needs of several tensors at once, at a fraction of the cost of Decompose. Each
/// result depends on its own tensor alone.
struct PrincipalAxes
{
  static constexpr std::size_t Capacity = 16;
  using Row = std::array<double, Capacity>;

  void Set(std::size_t lane, const Tensor& tensor)
  {
    for (std::size_t part = 0; part < tensor.size(); ++part)
    {
      this->tensors[part][lane] = tensor[part];
    }
  }
  /// For the first `count` tensors.
  void Find(std::size_t count);

  /// A unit vector whose largest component is positive.
  std::array<double, 3> Direction(std::size_t lane) const
  {
    return { this->directions[0][lane], this->directions[1][lane], this->directions[2][lane] };
  }
  /// False if the two greatest eigenvalues are equal within rounding, or none is positive.
  bool Exists(std::size_t lane) const { return this->anisotropies[lane] >= 0; }

  std::array<Row, 6> tensors{};
  std::array<Row, 3> directions{};
  /// FA, or -1 where there is no axis.
  Row anisotropies{};
};

}
