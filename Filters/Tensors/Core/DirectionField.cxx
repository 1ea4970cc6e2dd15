#include "Tensors/Core/DirectionField.h"

#include "Common/Core/Parallel.h"
#include "Tensors/Core/PrincipalAxes.h"

#include <algorithm>

namespace tomotract
{

ThinnedGrid::ThinnedGrid(const VoxelGrid& whole)
  : grid(whole)
{
  constexpr std::int64_t MostVoxels = 1 << 21;
  const auto spacingOf = [this](int axis)
  { return this->grid.size[axis] > 1 ? this->grid.Spacing(axis) : HUGE_VAL; };
  while (this->Count() > MostVoxels)
  {
    const int finest = std::ranges::min(std::array{ 0, 1, 2 }, {}, spacingOf);
    const std::int64_t stride = this->strides[finest] += 1 + this->strides[finest] / 8;
    this->grid.size[finest] = (whole.size[finest] + stride - 1) / stride;
    this->grid.steps[finest] = whole.steps[finest] * static_cast<double>(stride);
  }
}

DirectionField::DirectionField(const VoxelGrid& whole)
  : voxels(whole)
  , codes(this->voxels.Count())
{
}

void DirectionField::Fill(
  const VoxelRange& range, const std::function<Tensor(const Index&)>& tensorAt)
{
  constexpr double LeastFa = 0.2;
  const Index& strides = this->voxels.strides;
  VoxelRange part;
  for (int axis = 0; axis < 3; ++axis)
  {
    part.first[axis] = (range.first[axis] + strides[axis] - 1) / strides[axis];
    part.end[axis] = (range.end[axis] + strides[axis] - 1) / strides[axis];
  }
  ForRuns(part.Size(1) * part.Size(2),
    [&](std::int64_t firstRow, std::int64_t endRow)
    {
      constexpr auto Lanes = static_cast<std::int64_t>(PrincipalAxes::Capacity);
      PrincipalAxes axes;
      for (std::int64_t row = firstRow; row < endRow; ++row)
      {
        const std::int64_t j = part.first[1] + row % part.Size(1);
        const std::int64_t k = part.first[2] + row / part.Size(1);
        for (std::int64_t i = part.first[0]; i < part.end[0]; i += Lanes)
        {
          const std::int64_t count = std::min(Lanes, part.end[0] - i);
          for (std::int64_t lane = 0; lane < count; ++lane)
          {
            axes.Set(lane, tensorAt({ (i + lane) * strides[0], j * strides[1], k * strides[2] }));
          }
          axes.Find(count);
          for (std::int64_t lane = 0; lane < count; ++lane)
          {
            std::uint32_t code = 0;
            for (unsigned axis = 0; axis < 3 && axes.anisotropies[lane] >= LeastFa; ++axis)
            {
              const double steps = axes.directions[axis][lane] * Scale;
              code |= std::isfinite(steps) ? (std::lrint(steps) & 0xFFU) << 8 * axis : 0;
            }
            this->codes[this->voxels.NumberOf({ i + lane, j, k })] = code;
          }
        }
      }
    });
}

}
