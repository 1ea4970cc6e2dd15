// Turns projected segments into keys, compiled once for each instruction set.
#if defined(TOMOTRACT_FRAGMENTS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TOMOTRACT_FRAGMENTS_INL_H
#undef TOMOTRACT_FRAGMENTS_INL_H
#else
#define TOMOTRACT_FRAGMENTS_INL_H
#endif

#include "Representations/Fibers/Core/Cpu/FibletRaster.h"
#include "Representations/Fibers/Core/Cpu/Projection-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tomotract::HWY_NAMESPACE
{

/// Moves the chosen lanes of vectors to their front.
class Compactor
{
public:
#if HWY_TARGET == HWY_AVX2
  // Highway 1.0 copies a table of 1 KB onto the stack for each Compress here.
  HWY_INLINE explicit Compactor(Flags lanes)
    : order(LoadUnsignedBytes(Orders[ToBits(lanes)].data()))
  {
  }
  HWY_INLINE Ints operator()(Ints values) const
  {
    return hn::TableLookupLanes(values, hn::IndicesFromVec(IntTag(), this->order));
  }

private:
  static constexpr auto Orders = []
  {
    std::array<std::array<std::uint8_t, 8>, 256> orders{};
    for (unsigned bits = 0; bits < orders.size(); ++bits)
    {
      for (unsigned rest = bits, place = 0; rest != 0; rest &= rest - 1)
      {
        orders[bits][place++] = static_cast<std::uint8_t>(std::countr_zero(rest));
      }
    }
    return orders;
  }();
  Ints order;
#else
  HWY_INLINE explicit Compactor(Flags chosen)
    : lanes(chosen)
  {
  }
  HWY_INLINE Ints operator()(Ints values) const
  {
    return hn::Compress(values, hn::RebindMask(IntTag(), this->lanes));
  }

private:
  Flags lanes;
#endif
};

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
    const Compactor compact(lanes);
    const std::size_t end = this->count;
    hn::StoreU(compact(highWord), IntTag(), this->highWords + end);
    hn::StoreU(compact(lowWord), IntTag(), this->lowWords + end);
    hn::StoreU(compact(pixel), IntTag(), this->pixels + end);
    this->count = end + hn::CountTrue(FloatTag(), lanes);
  }

  /// After this there is room for a vector of segments that cross a whole tile.
  HWY_INLINE void MakeRoom()
  {
    if (this->count > FlushCount)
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
  static constexpr std::size_t FlushCount = 300;
  static constexpr std::size_t Capacity = FlushCount + std::size_t{ MaxTilePixels } * LaneCount;

  VisibilityKey* keys;
  std::size_t count = 0;
  std::int32_t pixels[Capacity];
  std::int32_t highWords[Capacity];
  std::int32_t lowWords[Capacity];
};

/// The two bytes of a key's tangent.
HWY_INLINE void PackTangent(const Positions& tangent, Ints& high, Ints& low)
{
  const Floats size = hn::Abs(tangent.x) + hn::Abs(tangent.y) + hn::Abs(tangent.z);
  const Floats scale =
    hn::CopySignToAbs(Splat(TangentScale) / hn::Max(size, Splat(1e-30F)), tangent.z);
  high = RoundSmall(hn::MulAdd(tangent.x + tangent.y, scale, Splat(TangentScale)));
  low = RoundSmall(hn::MulAdd(tangent.x - tangent.y, scale, Splat(TangentScale)));
}

/// Steps a vector of segments through the pixels of a tile, one pixel of each at a time.
/// Each runs along its major axis, which is mirrored if need be so that it counts up.
class LineWalk
{
public:
  HWY_INLINE LineWalk(
    const Positions& from, const Positions& to, Flags lanes, const PixelRect& tile, int stride)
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
    this->minorLow = choose(tile.lowX, tile.lowY);
    this->minorHigh = choose(tile.highX, tile.highY);
    const Flags beside =
      hn::Or(hn::Max(this->minor, endMinor) + Splat(RasterMarginPixels) < this->minorLow,
        hn::Min(this->minor, endMinor) - Splat(RasterMarginPixels) > this->minorHigh);
    this->end = hn::IfThenElse(hn::AndNot(beside, lanes),
      hn::Min(NextDiamond(endMajor, endMinor), hn::Max(oneSide, otherSide)), this->center);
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
    const Ints column = RoundSmall(hn::Floor(hn::IfThenElse(this->steepLanes, across, along)));
    const Ints row = RoundSmall(hn::Floor(hn::IfThenElse(this->steepLanes, along, across)));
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
