#pragma once

#include "Common/Core/Grid/Volume.h"

namespace tomotract
{

/// A box of voxels in memory, x fastest, that may be part of a larger one.
template <typename Byte>
struct BasicVoxelBlock
{
  Byte* data = nullptr;
  ScalarType type = ScalarType::UInt8;
  Index size{};
  /// Of the box that holds this one, which sets the distance between rows and between slices.
  Index outerSize{};

  template <typename Value>
  auto* Row(std::int64_t y, std::int64_t z) const
  {
    using Target = std::conditional_t<std::is_const_v<Byte>, const Value, Value>;
    return reinterpret_cast<Target*>(this->data) +
      (z * this->outerSize[1] + y) * this->outerSize[0];
  }
};
using VoxelBlock = BasicVoxelBlock<const std::byte>;
using MutableVoxelBlock = BasicVoxelBlock<std::byte>;

inline std::int64_t CountOf(const Index& size)
{
  return size[0] * size[1] * size[2];
}

inline std::int64_t DivideUp(std::int64_t count, std::int64_t step)
{
  return (count + step - 1) / step;
}

/// The place of `index` in a box of `size`, x fastest.
inline std::int64_t PlaceOf(const Index& index, const Index& size)
{
  return (index[2] * size[1] + index[1]) * size[0] + index[0];
}

inline Index IndexAt(std::int64_t place, const Index& size)
{
  return { place % size[0], place / size[0] % size[1], place / size[0] / size[1] };
}

/// 64-bit integers that no double equals are rounded outward.
ValueRange RangeOf(const VoxelBlock& block);

/// Fills `half`, whose size is half that of `block` rounded up, with the means of 2x2x2 voxels, or
/// of those that an odd size leaves. Integers are rounded to nearest, and ties to even. Values that
/// are not finite are left out; where there is no other, the first is kept.
void Halve(const VoxelBlock& block, const MutableVoxelBlock& half);

/// Likewise, but with the commonest of those voxels. In a tie a label wins over 0, so that thin
/// structures stay, and then the least.
void HalveLabels(const VoxelBlock& block, const MutableVoxelBlock& half);

/// Groups the first bytes of all values, then the second, and so on.
void SplitIntoBytePlanes(std::span<const std::byte> values, ScalarType type, std::byte* planes);

}
