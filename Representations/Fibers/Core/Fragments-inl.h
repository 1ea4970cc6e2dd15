// Turns projected segments into keys, compiled once for each instruction set.
#if defined(TOMOTRACT_FRAGMENTS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TOMOTRACT_FRAGMENTS_INL_H
#undef TOMOTRACT_FRAGMENTS_INL_H
#else
#define TOMOTRACT_FRAGMENTS_INL_H
#endif

#include "Representations/Fibers/Core/Projection-inl.h"
#include "Representations/Fibers/Core/VisibilityKey.h"

HWY_BEFORE_NAMESPACE();
namespace tomotract::HWY_NAMESPACE
{

/// Collects the fragments of many vectors, so that the scalar loop that applies them is long and
/// has no branch to mispredict.
class FragmentQueue
{
public:
  explicit FragmentQueue(VisibilityKey* pictureKeys)
    : keys(pictureKeys)
  {
  }

  HWY_INLINE void Push(Flags lanes, Ints pixel, Ints highWord, Ints lowWord)
  {
    const auto mask = hn::RebindMask(IntTag(), lanes);
    const std::size_t end = this->count;
    hn::StoreU(hn::Compress(highWord, mask), IntTag(), this->highWords + end);
    hn::StoreU(hn::Compress(lowWord, mask), IntTag(), this->lowWords + end);
    this->count = end + hn::CompressStore(pixel, mask, IntTag(), this->pixels + end);
    if (this->count > Capacity - LaneCount)
    {
      this->Flush();
    }
  }

  HWY_NOINLINE void Flush()
  {
    VisibilityKey* target = this->keys;
    const std::size_t end = this->count;
    HWY_UNROLL(4)
    for (std::size_t index = 0; index < end; ++index)
    {
      const VisibilityKey key = VisibilityKey{ static_cast<std::uint32_t>(this->highWords[index]) }
          << 32U |
        static_cast<std::uint32_t>(this->lowWords[index]);
      VisibilityKey& pixel = target[this->pixels[index]];
      pixel = std::max(pixel, key);
    }
    this->count = 0;
  }

private:
  static constexpr std::size_t Capacity = 500;

  VisibilityKey* keys;
  std::size_t count = 0;
  std::int32_t pixels[Capacity] = {};
  std::int32_t highWords[Capacity] = {};
  std::int32_t lowWords[Capacity] = {};
};

/// The two bytes of a key's tangent.
HWY_INLINE void PackTangent(const Positions& tangent, Ints& high, Ints& low)
{
  const Floats size = hn::Abs(tangent.x) + hn::Abs(tangent.y) + hn::Abs(tangent.z);
  const Floats scale =
    hn::CopySignToAbs(Splat(TangentScale) / hn::Max(size, Splat(1e-30F)), tangent.z);
  high = hn::NearestInt(hn::MulAdd(tangent.x + tangent.y, scale, Splat(TangentScale)));
  low = hn::NearestInt(hn::MulAdd(tangent.x - tangent.y, scale, Splat(TangentScale)));
}

/// Steps a vector of segments through the pixels of a tile, one pixel of each at a time.
/// Each runs along its major axis, which is mirrored if need be so that it counts up.
class LineWalk
{
public:
  HWY_INLINE LineWalk(const Positions& from, const Positions& to, Flags lanes,
    const PixelRect& tile, int stride)
  {
    const Floats width = to.x - from.x;
    const Floats height = to.y - from.y;
    const Flags steep = hn::Abs(height) > hn::Abs(width);
    const auto choose = [steep](int ifSteep, int otherwise) HWY_ATTR
    {
      return hn::IfThenElse(
        steep, Splat(static_cast<float>(ifSteep)), Splat(static_cast<float>(otherwise)));
    };
    const Floats run = hn::IfThenElse(steep, height, width);
    this->mirror = run & hn::SignBit(FloatTag());
    this->rise = hn::IfThenElse(steep, width, height);
    this->perRun = Splat(1.0F) / hn::Max(hn::Abs(run), Splat(1e-6F));
    this->major = hn::IfThenElse(steep, from.y, from.x) ^ this->mirror;
    this->minor = hn::IfThenElse(steep, from.x, from.y);
    const Floats endMajor = hn::IfThenElse(steep, to.y, to.x) ^ this->mirror;
    const Floats endMinor = hn::IfThenElse(steep, to.x, to.y);

    const Floats oneSide = choose(tile.lowY, tile.lowX) ^ this->mirror;
    const Floats otherSide = choose(tile.highY, tile.highX) ^ this->mirror;
    this->center =
      hn::Max(NextDiamond(this->major, this->minor), hn::Min(oneSide, otherSide)) + Splat(0.5F);
    this->end = hn::IfThenElse(
      lanes, hn::Min(NextDiamond(endMajor, endMinor), hn::Max(oneSide, otherSide)), this->center);
    this->minorLow = choose(tile.lowX, tile.lowY);
    this->minorHigh = choose(tile.highX, tile.highY);
    this->steepLanes = steep;
    this->rowStride = stride;
  }

  HWY_INLINE bool IsDone() const { return hn::AllFalse(FloatTag(), this->center < this->end); }

  /// Gives the lanes that have a pixel in the tile, its index, and the share of the way to it.
  HWY_INLINE Flags Step(Ints& pixel, Floats& share)
  {
    const Floats travel = (this->center - this->major) * this->perRun;
    const Floats across = hn::MulAdd(travel, this->rise, this->minor);
    const Floats along = this->center ^ this->mirror;
    const Flags inside = hn::And(
      this->center < this->end, hn::And(across >= this->minorLow, across < this->minorHigh));
    const Ints column = Truncate(hn::IfThenElse(this->steepLanes, across, along));
    const Ints row = Truncate(hn::IfThenElse(this->steepLanes, along, across));
    pixel = row * Splat(this->rowStride) + column;
    share = hn::Min(hn::Max(travel, Splat(0.0F)), Splat(1.0F));
    this->center += Splat(1.0F);
    return inside;
  }

private:
  /// The first pixel along the major axis whose diamond the line has yet to leave at this point.
  static HWY_INLINE Floats NextDiamond(Floats along, Floats across)
  {
    return hn::Floor(along + hn::Abs(across - hn::Floor(across) - Splat(0.5F)));
  }

  static HWY_INLINE Ints Truncate(Floats positive)
  {
    return hn::ConvertTo(IntTag(), positive);
  }

  Floats mirror;
  Floats major;
  Floats minor;
  Floats rise;
  Floats perRun;
  Floats center;
  Floats end;
  Floats minorLow;
  Floats minorHigh;
  Flags steepLanes;
  int rowStride;
};

}
HWY_AFTER_NAMESPACE();

#endif
