#pragma once

#include "Images/Core/ScanSource.h"
#include "Tensors/Core/DirectionField.h"

namespace tomotract
{

/// All components of the voxels of a scan's ThinnedGrid. It is the same for every piece.
class TensorSample
{
public:
  static constexpr std::size_t MaxComponents = 10;
  using Values = std::array<double, MaxComponents>;

  /// Reads the file, and keeps its warnings for when it is read in earnest.
  TensorSample(const scan::ScanSource& source, const Monitor& monitor);

  /// The last `count` components of a voxel of the scan that the sample has.
  std::span<const double> At(const Index& voxel, std::size_t count, Values& buffer) const;

  /// Calls `visit` with the last `Count` components of up to half a million voxels.
  template <std::size_t Count, typename Visit>
  void ForSome(Visit&& visit) const
  {
    Values buffer{};
    const std::int64_t step = (this->voxels.Count() >> 19) | 1;
    for (std::int64_t number = 0; number < this->voxels.Count(); number += step)
    {
      visit(this->Last(number, Count, buffer).template first<Count>());
    }
  }

private:
  std::span<const double> Last(std::int64_t number, std::size_t count, Values& buffer) const;

  ThinnedGrid voxels;
  std::size_t components;
  std::vector<float> values;
};

}
