// The decoder, compiled once for each instruction set. It uses no fused or approximate operation,
// so every processor gets the same bits.
#if defined(TOMOTRACT_FIBLET_DECODER_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TOMOTRACT_FIBLET_DECODER_INL_H
#undef TOMOTRACT_FIBLET_DECODER_INL_H
#else
#define TOMOTRACT_FIBLET_DECODER_INL_H
#endif

#include "Fibers/Core/Codec/Fiblet.h"

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace tomotract::HWY_NAMESPACE
{
namespace hn = hwy::HWY_NAMESPACE;

using FloatTag = hn::CappedTag<float, 16>;
using IntTag = hn::RebindToSigned<FloatTag>;
using Floats = hn::Vec<FloatTag>;
using Ints = hn::Vec<IntTag>;
constexpr int LaneCount = static_cast<int>(hn::MaxLanes(FloatTag()));

HWY_INLINE Floats Splat(float value)
{
  return hn::Set(FloatTag(), value);
}

HWY_INLINE Ints Splat(std::int32_t value)
{
  return hn::Set(IntTag(), value);
}

HWY_INLINE Floats ToFloats(Ints values)
{
  return hn::ConvertTo(FloatTag(), values);
}

/// To the nearest, ties to even, for magnitudes below 2^22. NearestInt is slower, for larger ones.
HWY_INLINE Ints RoundSmall(Floats values)
{
  const Floats shift = Splat(12582912.0F);
  return hn::BitCast(IntTag(), values + shift) - hn::BitCast(IntTag(), shift);
}

/// Prefix sums over a sequence that comes a vector at a time.
class RunningSum
{
public:
  HWY_INLINE RunningSum()
    : total(hn::Zero(IntTag()))
  {
  }

  HWY_INLINE Ints Add(Ints values)
  {
    const IntTag tag;
#if HWY_TARGET != HWY_SCALAR
    // Shifts within blocks of four lanes are much cheaper than those across blocks.
    values += hn::ShiftLeftLanes<1>(tag, values);
    values += hn::ShiftLeftLanes<2>(tag, values);
    const Ints blockEnd = hn::Iota(tag, 0) | Splat(3);
    HWY_UNROLL(2)
    for (int shift = 4; shift < LaneCount; shift *= 2)
    {
      const auto from = hn::IndicesFromVec(tag, hn::Max(blockEnd - Splat(shift), hn::Zero(tag)));
      values += hn::IfThenElseZero(blockEnd > Splat(shift), hn::TableLookupLanes(values, from));
    }
#endif
    const Ints sums = values + this->total;
    this->total += hn::TableLookupLanes(values, hn::IndicesFromVec(tag, Splat(LaneCount - 1)));
    return sums;
  }

private:
  Ints total;
};

HWY_INLINE Ints LoadUnsignedBytes(const std::uint8_t* bytes)
{
  return hn::PromoteTo(IntTag(), hn::LoadU(hn::Rebind<std::uint8_t, IntTag>(), bytes));
}

HWY_INLINE Ints LoadSignedBytes(const std::uint8_t* bytes)
{
  return hn::ShiftRight<24>(hn::ShiftLeft<24>(LoadUnsignedBytes(bytes)));
}

/// The direction, DirectionScale long, whose stereographic projection is (s, t).
HWY_INLINE void Unproject(Floats s, Floats t, Ints& x, Ints& y, Ints& z)
{
  const Floats scale = Splat(2 * DirectionScale) / (s * s + t * t + Splat(1.0F));
  x = RoundSmall(s * scale);
  y = RoundSmall(t * scale);
  z = RoundSmall(scale - Splat(DirectionScale));
}

HWY_INLINE void DecodeTurns(const FibletRef& fiblet, float step, FibletPoints& points)
{
  const Point& start = fiblet.anchors[0].point;
  const ChordFrame frame = MakeChordFrame(start, fiblet.anchors[1].point);
  const float unit = step * (1 / DirectionScale);
  const Floats angle = Splat(static_cast<float>(fiblet.coding->angle + 1) * AngleUnit);
  // Both coordinates share a lane, so that one prefix sum serves them.
  const Ints heading = Splat(
    static_cast<std::int8_t>(fiblet.codes[0]) + static_cast<std::int8_t>(fiblet.codes[1]) * 65536);

  // As one loop, these steps are a chain too long for a processor to overlap one turn with the
  // next.
  const int count = fiblet.coding->segments;
  HWY_ALIGN std::int32_t steps[3][MaxFibletPoints];
  RunningSum turns;
  for (int first = 0; first < count; first += LaneCount)
  {
    const Ints bytes = LoadUnsignedBytes(fiblet.codes + first);
    const Ints turn =
      (bytes & Splat(15)) + hn::ShiftLeft<12>(bytes & Splat(240)) - Splat(8 + 8 * 65536);
    const auto turned = hn::Iota(IntTag(), 0) > Splat(1 - first);
    hn::Store(heading + turns.Add(hn::IfThenElseZero(turned, turn)), IntTag(), steps[0] + first);
  }
  for (int first = 0; first < count; first += LaneCount)
  {
    const Ints both = hn::Load(IntTag(), steps[0] + first);
    const Floats s = ToFloats(hn::ShiftRight<16>(hn::ShiftLeft<16>(both))) * angle;
    const Floats t = ToFloats(hn::ShiftRight<16>(both + Splat(32768))) * angle;
    Ints direction[3];
    Unproject(s, t, direction[0], direction[1], direction[2]);
    const auto moved = hn::Iota(IntTag(), 0) > Splat(-first);
    HWY_UNROLL(3)
    for (int axis = 0; axis < 3; ++axis)
    {
      hn::Store(hn::IfThenElseZero(moved, direction[axis]), IntTag(), steps[axis] + first);
    }
  }
  for (std::int32_t* values : steps)
  {
    RunningSum sum;
    for (int first = 0; first < count; first += LaneCount)
    {
      hn::Store(sum.Add(hn::Load(IntTag(), values + first)), IntTag(), values + first);
    }
  }
  for (int first = 0; first < count; first += LaneCount)
  {
    const Floats x = ToFloats(hn::Load(IntTag(), steps[0] + first));
    const Floats y = ToFloats(hn::Load(IntTag(), steps[1] + first));
    const Floats z = ToFloats(hn::Load(IntTag(), steps[2] + first));
    HWY_UNROLL(3)
    for (int axis = 0; axis < 3; ++axis)
    {
      const Floats offset = x * Splat(frame[0][axis] * unit) + y * Splat(frame[1][axis] * unit) +
        z * Splat(frame[2][axis] * unit);
      hn::Store(Splat(start[axis]) + offset, FloatTag(), points.axis[axis] + first);
    }
  }
}

HWY_INLINE void DecodeDeltas(const FibletRef& fiblet, float step, FibletPoints& points)
{
  const int count = fiblet.coding->segments;
  const std::ptrdiff_t plane = count - 1;
  for (int axis = 0; axis < 3; ++axis)
  {
    // Point 0 is the anchor and has no code.
    const std::uint8_t* codes = fiblet.codes + axis * plane - 1;
    RunningSum sum;
    for (int first = 0; first < count; first += LaneCount)
    {
      Ints delta = LoadSignedBytes(codes + first);
      if (fiblet.coding->code == FibletCode::Delta16)
      {
        delta = hn::ShiftLeft<8>(delta) + LoadUnsignedBytes(codes + 3 * plane + first);
      }
      const Ints lattice =
        sum.Add(hn::IfThenElseZero(hn::Iota(IntTag(), 0) > Splat(-first), delta));
      hn::Store(Splat(fiblet.anchors[0].point[axis]) + ToFloats(lattice) * Splat(step), FloatTag(),
        points.axis[axis] + first);
    }
  }
}

/// Fills points 0 to `segments`.
HWY_INLINE void DecodePoints(const FibletRef& fiblet, FibletPoints& points)
{
  const float step = StepFloat::Value(fiblet.coding->step) * fiblet.tolerance;
  if (fiblet.coding->code == FibletCode::Turn)
  {
    DecodeTurns(fiblet, step, points);
  }
  else
  {
    DecodeDeltas(fiblet, step, points);
  }
  // Whole vectors are stored, so that the loads that follow need not wait for a narrow store.
  const int last = fiblet.coding->segments;
  const int first = last / LaneCount * LaneCount;
  const auto coded = hn::FirstN(FloatTag(), last - first);
  for (int axis = 0; axis < 3; ++axis)
  {
    float* tail = points.axis[axis] + first;
    const Floats end = Splat(fiblet.anchors[1].point[axis]);
    hn::Store(last == first ? end : hn::IfThenElse(coded, hn::Load(FloatTag(), tail), end),
      FloatTag(), tail);
  }
}

}
HWY_AFTER_NAMESPACE();

#endif
