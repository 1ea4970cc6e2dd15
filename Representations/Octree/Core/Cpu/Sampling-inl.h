// Samples a tile at a vector of places along one ray. Highway compiles it for each instruction set.
#if defined(TOMOTRACT_SAMPLING_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TOMOTRACT_SAMPLING_INL_H
#undef TOMOTRACT_SAMPLING_INL_H
#else
#define TOMOTRACT_SAMPLING_INL_H
#endif

#include "Representations/Octree/Core/Cpu/CpuRays.h"

#include <hwy/highway.h>

#include <hwy/contrib/math/math-inl.h>

#include <cstring>

HWY_BEFORE_NAMESPACE();
namespace tomotract::octree::HWY_NAMESPACE
{

namespace hn = hwy::HWY_NAMESPACE;

constexpr hn::CappedTag<float, 16> df;
constexpr hn::RebindToSigned<decltype(df)> di;
constexpr hn::RebindToUnsigned<decltype(df)> du;
constexpr int LaneCount = static_cast<int>(hn::MaxLanes(df));
using Floats = hn::Vec<decltype(df)>;
using Ints = hn::Vec<decltype(di)>;
using Mask = hn::Mask<decltype(df)>;

struct Floats3
{
  Floats x;
  Floats y;
  Floats z;
};

HWY_INLINE Floats All(float value)
{
  return hn::Set(df, value);
}

HWY_INLINE Floats Dot(const Point& a, const Floats3& b)
{
  return hn::MulAdd(All(a[0]), b.x, hn::MulAdd(All(a[1]), b.y, All(a[2]) * b.z));
}

HWY_INLINE Floats SquaredLength(const Floats3& a)
{
  return hn::MulAdd(a.x, a.x, hn::MulAdd(a.y, a.y, a.z * a.z));
}

HWY_INLINE Floats3 Times(const Mat3<float>& matrix, const Floats3& vector)
{
  return { Dot(matrix[0], vector), Dot(matrix[1], vector), Dot(matrix[2], vector) };
}

HWY_INLINE float Total(Floats values)
{
  return hn::GetLane(hn::SumOfLanes(df, values));
}

/// A ray within one tile. Its positions are measured from the tile's corner, in voxels.
class TileRay
{
public:
  /// Null `tileTexels` stands for a constant tile.
  TileRay(const CpuPass& cpuPass, const RayJob::Level& tileLevel, const std::byte* tileTexels,
    float constantQuantity, const Point& rayOrigin, const Point& rayDirection)
    : pass(cpuPass)
    , level(tileLevel)
    , texels(tileTexels)
    , constant(constantQuantity)
    , origin(rayOrigin)
    , direction(rayDirection)
  {
  }

  HWY_INLINE Floats3 PositionAt(Floats t) const
  {
    const auto along = [&](int axis) HWY_ATTR
    {
      // The last cell's far side is not its own.
      return hn::Clamp(hn::MulAdd(t, All(this->direction[axis]), All(this->origin[axis])),
        hn::Zero(df), All(TileSpan - 2e-6F));
    };
    return { along(0), along(1), along(2) };
  }

  /// Whether each position is in one of the `cells`.
  static HWY_INLINE Mask IsIn(std::uint64_t cells, const Floats3& position)
  {
    static_assert(CellSpan == 8 && CellsAcross == 4);
    const auto cell = [](Floats along) HWY_ATTR
    { return hn::BitCast(du, hn::ShiftRight<3>(hn::ConvertTo(di, along))); };
    const auto bit =
      cell(position.x) + hn::ShiftLeft<2>(cell(position.y)) + hn::ShiftLeft<4>(cell(position.z));
    const auto word = hn::IfThenElse(hn::TestBit(bit, hn::Set(du, 32)),
      hn::Set(du, static_cast<std::uint32_t>(cells >> 32)),
      hn::Set(du, static_cast<std::uint32_t>(cells)));
    return hn::RebindMask(df, hn::TestBit(word >> (bit & hn::Set(du, 31)), hn::Set(du, 1)));
  }

  /// By central differences, for each voxel of level 0.
  HWY_INLINE Floats3 GradientAt(const Floats3& position) const
  {
    if (!this->texels)
    {
      return { hn::Zero(df), hn::Zero(df), hn::Zero(df) };
    }
    const Place place = PlaceOf(position);
    const auto change = [&](int axis, int texelStride) HWY_ATTR
    {
      return (this->Interpolate(place, texelStride) - this->Interpolate(place, -texelStride)) *
        All(this->level.scale[axis] / 2);
    };
    return { change(0, 1), change(1, Row), change(2, Row * Row) };
  }

  /// Where the quantity is the gradient's length, that gradient is also put into `gradient`.
  HWY_INLINE Floats QuantityAt(const Floats3& position, Floats3& gradient) const
  {
    if (this->pass.job.classification->usesGradient)
    {
      gradient = this->GradientAt(position);
      return hn::Sqrt(SquaredLength(Times(this->pass.job.gradientToData, gradient)));
    }
    return this->texels ? this->Interpolate(PlaceOf(position), 0) + All(this->pass.format.offset)
                        : All(this->constant);
  }

  /// Of the nearest voxels.
  HWY_INLINE Floats LabelsAt(const Floats3& position) const
  {
    const auto nearest = [](Floats along) HWY_ATTR { return hn::Floor(along + All(0.5F)); };
    return this->texels
      ? this->AlongRow(PlaceOf({ nearest(position.x), nearest(position.y), nearest(position.z) }),
          Row * Row + Row + 1) +
        All(this->pass.format.offset)
      : All(this->constant);
  }

  /// Sobel's gradient of where the label of the nearest voxel is.
  HWY_INLINE Point SlopeOfLabel(const Point& position) const
  {
    const auto place = [&](int axis) { return static_cast<std::ptrdiff_t>(position[axis] + 1.5F); };
    const std::size_t size = SizeOf(this->pass.format.type);
    const auto texelAt = [&](std::ptrdiff_t x, std::ptrdiff_t y, std::ptrdiff_t z)
    { return this->texels + size * (((place(2) + z) * Row + place(1) + y) * Row + place(0) + x); };
    Point slope{};
    for (int at = 0; this->texels && at < 27; ++at)
    {
      const std::array way{ at % 3 - 1, at / 3 % 3 - 1, at / 9 - 1 };
      const int steps = way[0] * way[0] + way[1] * way[1] + way[2] * way[2];
      const bool isSame = std::memcmp(texelAt(way[0], way[1], way[2]), texelAt(0, 0, 0), size) == 0;
      for (int axis = 0; isSame && axis < 3; ++axis)
      {
        slope[axis] +=
          this->level.scale[axis] * static_cast<float>(way[axis]) / static_cast<float>(1 << steps);
      }
    }
    return slope;
  }

private:
  static constexpr int Row = TileTexels;

  struct Place
  {
    Ints texel;
    Floats3 weights;
  };

  static HWY_INLINE Place PlaceOf(const Floats3& position)
  {
    const Floats3 whole{ hn::Floor(position.x), hn::Floor(position.y), hn::Floor(position.z) };
    return { hn::ConvertTo(di, Dot({ 1, Row, Row * Row }, whole)),
      { position.x - whole.x, position.y - whole.y, position.z - whole.z } };
  }

  static HWY_INLINE Floats Mix(Floats a, Floats b, Floats weight)
  {
    return hn::MulAdd(b - a, weight, a);
  }

  HWY_INLINE Floats AlongRow(const Place& place, std::ptrdiff_t first) const
  {
    if (this->pass.format.type == ScalarType::Float32)
    {
      const float* row = reinterpret_cast<const float*>(this->texels) + first;
      return Mix(hn::GatherIndex(df, row, place.texel), hn::GatherIndex(df, row + 1, place.texel),
        place.weights.x);
    }
    // One load gets both texels.
    const auto pair = hn::GatherOffset(du,
      reinterpret_cast<const std::uint32_t*>(this->texels + 2 * first), place.texel + place.texel);
    return Mix(hn::ConvertTo(df, hn::BitCast(di, pair & hn::Set(du, 0xFFFF))),
      hn::ConvertTo(df, hn::BitCast(di, hn::ShiftRight<16>(pair))), place.weights.x);
  }

  HWY_INLINE Floats Interpolate(const Place& place, int texelShift) const
  {
    const int first = Row * Row + Row + 1 + texelShift;
    const auto inLayer = [&](int layer) HWY_ATTR {
      return Mix(this->AlongRow(place, layer), this->AlongRow(place, layer + Row), place.weights.y);
    };
    return Mix(inLayer(first), inLayer(first + Row * Row), place.weights.z);
  }

  const CpuPass& pass;
  const RayJob::Level& level;
  const std::byte* texels;
  float constant;
  Point origin;
  Point direction;
};

/// As in Shaders/Octree/Lighting.glsl.
HWY_INLINE Floats3 Lit(
  const RayJob& job, const Floats3& color, const Floats3& gradient, const Point& direction)
{
  Point toEye = job.voxelToView * direction;
  const float perLength = -1 / std::sqrt(tomotract::Dot(toEye, toEye));
  toEye = { toEye[0] * perLength, toEye[1] * perLength, toEye[2] * perLength };

  Floats3 normal = Times(job.gradientToView, gradient);
  const Floats size = hn::Max(hn::Abs(normal.x), hn::Max(hn::Abs(normal.y), hn::Abs(normal.z)));
  const Floats perSize = All(1) / size;
  normal = { normal.x * perSize, normal.y * perSize, normal.z * perSize };
  const Floats squared = SquaredLength(normal);
  const Floats factor = hn::CopySign(All(1) / hn::Sqrt(squared), Dot(toEye, normal));
  const Mask isSound = squared < All(4);
  normal = { hn::IfThenElse(isSound, normal.x * factor, All(toEye[0])),
    hn::IfThenElse(isSound, normal.y * factor, All(toEye[1])),
    hn::IfThenElse(isSound, normal.z * factor, All(toEye[2])) };

  const auto [ambient, diffuse, specular, power] = job.material;
  Floats3 light{ All(ambient), All(ambient), All(ambient) };
  for (const Lamp& source : job.lights)
  {
    const Floats share = hn::Max(Dot(source.direction, normal), hn::Zero(df)) * All(diffuse);
    light = { hn::MulAdd(share, All(source.color[0]), light.x),
      hn::MulAdd(share, All(source.color[1]), light.y),
      hn::MulAdd(share, All(source.color[2]), light.z) };
  }
  const Lamp& key = job.lights.front();
  const Floats mirrored = All(2) * Dot(key.direction, normal) * Dot(toEye, normal) -
    All(tomotract::Dot(key.direction, toEye));
  // A lower exponent would give numbers so small that they slow the processor.
  const Floats exponent = All(power) * hn::Log(df, hn::Max(mirrored, All(1e-6F)));
  const Floats shine = All(specular) * hn::Exp(df, hn::Max(exponent, All(-20)));
  return { hn::MulAdd(color.x, light.x, shine * All(key.color[0])),
    hn::MulAdd(color.y, light.y, shine * All(key.color[1])),
    hn::MulAdd(color.z, light.z, shine * All(key.color[2])) };
}

}
HWY_AFTER_NAMESPACE();

#endif
