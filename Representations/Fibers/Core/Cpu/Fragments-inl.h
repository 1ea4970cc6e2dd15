// Turns projected segments into keys, compiled once for each instruction set.
#if defined(TOMOTRACT_FRAGMENTS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TOMOTRACT_FRAGMENTS_INL_H
#undef TOMOTRACT_FRAGMENTS_INL_H
#else
#define TOMOTRACT_FRAGMENTS_INL_H
#endif

#include "Representations/Fibers/Core/Cpu/Projection-inl.h"
#include "Representations/Fibers/Core/Cpu/TileRaster.h"
#include "Representations/Fibers/Core/ScreenProjection.h"

#include <cstring>
#include <utility>

HWY_BEFORE_NAMESPACE();
namespace tomotract::HWY_NAMESPACE
{

/// Steps a vector of segments through the pixels of a tile, one pixel of each at a time.
/// Each runs along its major axis, which is mirrored if need be so that it counts up.
class LineWalk
{
public:
  HWY_INLINE LineWalk(
    const Positions& from, const Positions& to, Flags lanes, const PixelRect& tile, int stride)
    : steep(hn::Abs(to.y - from.y) > hn::Abs(to.x - from.x))
  {
    const Floats run = this->Major(to.x - from.x, to.y - from.y);
    this->mirror = run & hn::SignBit(FloatTag());
    this->rise = this->Major(to.y - from.y, to.x - from.x);
    this->perRun = Splat(1.0F) / hn::Max(hn::Abs(run), Splat(1e-6F));
    this->major = this->Major(from.x, from.y) ^ this->mirror;
    this->minor = this->Major(from.y, from.x);

    const auto choose = [this](int x, int y) HWY_ATTR
    { return this->Major(Splat(static_cast<float>(x)), Splat(static_cast<float>(y))); };
    const Floats oneSide = choose(tile.lowX, tile.lowY) ^ this->mirror;
    const Floats otherSide = choose(tile.highX, tile.highY) ^ this->mirror;
    this->center =
      hn::Max(NextDiamond(this->major, this->minor), hn::Min(oneSide, otherSide)) + Splat(0.5F);
    const Floats last =
      NextDiamond(this->Major(to.x, to.y) ^ this->mirror, this->Major(to.y, to.x));
    this->end = hn::IfThenElse(lanes, hn::Min(last, hn::Max(oneSide, otherSide)), this->center);
    this->firstRow = choose(tile.lowY, tile.lowX);
    this->rows = choose(tile.Height(), tile.Width());
    this->rowStride = choose(stride, 1);
    this->offset = (hn::Abs(this->center) - hn::Abs(oneSide) - Splat(0.5F)) * choose(1, stride);
    this->offsetStep = choose(1, stride) ^ this->mirror;
  }

  HWY_INLINE Flags Active() const { return this->center < this->end; }
  HWY_INLINE Floats Share() const { return Saturated(this->Travel()); }
  HWY_INLINE void Step()
  {
    this->center += Splat(1.0F);
    this->offset += this->offsetStep;
  }

  /// Where the line is along the minor axis, whose pixels are called rows here.
  HWY_INLINE Floats Across() const { return hn::MulAdd(this->Travel(), this->rise, this->minor); }
  /// What a shift of the line adds to that.
  HWY_INLINE Floats AcrossBy(const std::array<float, 2>& shift) const
  {
    return hn::NegMulAdd(this->Major(Splat(shift[0]), Splat(shift[1])) ^ this->mirror,
      this->rise * this->perRun, this->Major(Splat(shift[1]), Splat(shift[0])));
  }
  HWY_INLINE Flags IsInTile(Floats row) const
  {
    return hn::And(row >= this->firstRow, row - this->firstRow < this->rows);
  }
  /// How many pixels after the tile's first.
  HWY_INLINE Ints PixelIn(Floats row) const
  {
    return RoundSmall(hn::MulAdd(row - this->firstRow, this->rowStride, this->offset));
  }

private:
  /// The first pixel along the major axis whose diamond the line has yet to leave at this point.
  static HWY_INLINE Floats NextDiamond(Floats along, Floats across)
  {
    return hn::Floor(along + hn::Abs(across - hn::Floor(across) - Splat(0.5F)));
  }

  HWY_INLINE Floats Major(Floats x, Floats y) const { return hn::IfThenElse(this->steep, y, x); }
  HWY_INLINE Floats Travel() const { return (this->center - this->major) * this->perRun; }

  Flags steep;
  Floats mirror;
  Floats rise;
  Floats perRun;
  Floats major;
  Floats minor;
  Floats center;
  Floats end;
  Floats firstRow;
  Floats rows;
  Floats rowStride;
  Floats offset;
  Floats offsetStep;
};

/// Collects the fragments of many steps, so that the loop that applies them is long and has no
/// branch to mispredict. Each has a key and `Places` numbers that say where it goes.
template <std::size_t Places>
class FragmentQueue
{
public:
  /// Until then there is room for a vector of segments that cross a whole tile.
  HWY_INLINE bool IsLong() const { return this->count > LongCount; }

protected:
  HWY_INLINE void Append(Flags lanes, Ints highWord, Ints lowWord, const Ints (&where)[Places])
  {
    const Compactor compact(lanes);
    const std::size_t end = this->count;
    hn::StoreInterleaved2(compact(lowWord), compact(highWord), IntTag(), this->words + 2 * end);
    for (std::size_t place = 0; place < Places; ++place)
    {
      hn::StoreU(compact(where[place]), IntTag(), this->places[place] + end);
    }
    this->count = end + hn::CountTrue(FloatTag(), lanes);
  }

  HWY_INLINE VisibilityKey KeyAt(std::size_t index) const
  {
    VisibilityKey key = 0;
    std::memcpy(&key, this->words + 2 * index, sizeof key);
    return key;
  }

  static constexpr std::size_t LongCount = 200;
  static constexpr std::size_t Capacity = LongCount + std::size_t{ TilePixels + 1 } * LaneCount;

  std::size_t count = 0;
  std::int32_t places[Places][Capacity];
  std::int32_t words[2 * Capacity];
};

/// For one sample a pixel.
class PixelQueue : public FragmentQueue<1>
{
public:
  static HWY_INLINE void Start(const LineWalk&) {}

  HWY_INLINE void Push(const LineWalk& walk, Flags lanes, Ints highWord, Ints lowWord)
  {
    const Floats row = hn::Floor(walk.Across());
    this->Append(hn::And(lanes, walk.IsInTile(row)), highWord, lowWord, { walk.PixelIn(row) });
  }

  HWY_NOINLINE void Flush(VisibilityKey* keys)
  {
    const std::size_t end = std::exchange(this->count, 0);
    HWY_UNROLL(4)
    for (std::size_t index = 0; index < end; ++index)
    {
      VisibilityKey& pixel = keys[this->places[0][index]];
      pixel = std::max(pixel, this->KeyAt(index));
    }
  }
};

/// The samples of a step fall into two pixels at most. A place is a pixel, above a bit for each of
/// its samples.
class SampleQueue : public FragmentQueue<2>
{
public:
  HWY_INLINE void Start(const LineWalk& walk)
  {
    this->least = Splat(1.0F);
    for (int sample = 0; sample < MaxSamples; ++sample)
    {
      this->shifts[sample] = walk.AcrossBy(SampleShift(sample, MaxSamples));
      this->least = hn::Min(this->least, this->shifts[sample]);
    }
  }

  HWY_INLINE void Push(const LineWalk& walk, Flags lanes, Ints highWord, Ints lowWord)
  {
    const auto where = [](Flags flags) HWY_ATTR { return hn::RebindMask(IntTag(), flags); };
    const Floats across = walk.Across();
    const Floats lower = hn::Floor(across + this->least);
    const Floats upper = lower + Splat(1.0F);
    Ints below = Splat(0);
    HWY_UNROLL(4)
    for (int sample = 0; sample < MaxSamples; ++sample)
    {
      below |= hn::IfThenElseZero(where(this->shifts[sample] < upper - across), Splat(1 << sample));
    }
    const Ints first = hn::ShiftLeft<MaxSamples>(walk.PixelIn(lower)) | below;
    const Ints second =
      hn::ShiftLeft<MaxSamples>(walk.PixelIn(upper)) | (below ^ Splat(AllSamples));
    // Another thread may have the tile of the other pixel.
    const Flags hasFirst = walk.IsInTile(lower);
    const Flags hasSecond = walk.IsInTile(upper);
    this->Append(hn::And(lanes, hn::Or(hasFirst, hasSecond)), highWord, lowWord,
      { hn::IfThenElse(where(hasFirst), first, second),
        hn::IfThenElse(where(hasSecond), second, first) });
  }

  HWY_NOINLINE void Flush(VisibilityKey* keys)
  {
    const hn::CappedTag<VisibilityKey, MaxSamples> tag;
    const std::size_t end = std::exchange(this->count, 0);
    HWY_UNROLL(2)
    for (std::size_t index = 0; index < end; ++index)
    {
      const auto key = hn::Set(tag, this->KeyAt(index));
      for (const auto& list : this->places)
      {
        const auto place = static_cast<std::uint32_t>(list[index]);
        VisibilityKey* pixel = keys + std::size_t{ place >> MaxSamples } * MaxSamples;
        for (std::size_t sample = 0; sample < MaxSamples; sample += hn::Lanes(tag))
        {
          const auto covered = key & hn::LoadU(tag, &Masks[place & AllSamples][sample]);
          hn::StoreU(hn::Max(hn::LoadU(tag, pixel + sample), covered), tag, pixel + sample);
        }
      }
    }
  }

private:
  static constexpr int AllSamples = (1 << MaxSamples) - 1;
  alignas(64) static constexpr auto Masks = []
  {
    std::array<std::array<VisibilityKey, MaxSamples>, AllSamples + 1> masks{};
    for (std::size_t index = 0; index < masks.size() * MaxSamples; ++index)
    {
      const std::size_t bits = index / MaxSamples;
      masks[bits][index % MaxSamples] =
        (bits >> index % MaxSamples & 1U) != 0 ? ~VisibilityKey{ 0 } : 0;
    }
    return masks;
  }();

  Floats shifts[MaxSamples];
  Floats least;
};

}
HWY_AFTER_NAMESPACE();

#endif
