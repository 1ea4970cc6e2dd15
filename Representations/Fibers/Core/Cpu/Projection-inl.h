// What the kernels share, compiled once for each instruction set.
#if defined(TOMOTRACT_PROJECTION_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TOMOTRACT_PROJECTION_INL_H
#undef TOMOTRACT_PROJECTION_INL_H
#else
#define TOMOTRACT_PROJECTION_INL_H
#endif

#include "Fibers/Core/Codec/FibletDecoder-inl.h"
#include "Representations/Fibers/Core/ScreenProjection.h"
#include "Representations/Fibers/Core/VisibilityKey.h"

#include <bit>

HWY_BEFORE_NAMESPACE();
namespace tomotract::HWY_NAMESPACE
{

using Flags = hn::Mask<FloatTag>;
constexpr unsigned AllLanes = (1U << LaneCount) - 1;
// The functions below would hide those of the base.
using tomotract::Dot;
using tomotract::operator+;
using tomotract::operator-;
using tomotract::operator*;

struct Positions
{
  Floats x;
  Floats y;
  Floats z;
};

HWY_INLINE Positions Splat(const Point& point)
{
  return { Splat(point[0]), Splat(point[1]), Splat(point[2]) };
}

HWY_INLINE Positions operator-(const Positions& a, const Positions& b)
{
  return { a.x - b.x, a.y - b.y, a.z - b.z };
}

HWY_INLINE Positions operator+(const Positions& a, const Positions& b)
{
  return { a.x + b.x, a.y + b.y, a.z + b.z };
}

HWY_INLINE Positions operator*(Floats factor, const Positions& a)
{
  return { factor * a.x, factor * a.y, factor * a.z };
}

HWY_INLINE Floats Dot(const Positions& a, const Positions& b)
{
  return hn::MulAdd(a.x, b.x, hn::MulAdd(a.y, b.y, a.z * b.z));
}

HWY_INLINE Floats Saturated(Floats values)
{
  return hn::Min(hn::Max(values, Splat(0.0F)), Splat(1.0F));
}

/// Good to a few parts in ten thousand, which a color of 8 bits does not show. `square` is not 0.
HWY_INLINE Floats PerRoot(Floats square)
{
#if HWY_ARCH_X86 && HWY_TARGET != HWY_SCALAR
  return hn::ApproximateReciprocalSqrt(square);
#else
  return Splat(1.0F) / hn::Sqrt(square);
#endif
}

/// Each channel is from 0 to 1, and red is the lowest byte.
HWY_INLINE Ints PackColors(const Positions& color)
{
  const Positions bytes = Splat(255.0F) * color;
  return RoundSmall(bytes.x) | hn::ShiftLeft<8>(RoundSmall(bytes.y)) |
    hn::ShiftLeft<16>(RoundSmall(bytes.z));
}

HWY_INLINE Positions UnpackColors(Ints words)
{
  return Splat(1 / 255.0F) *
    Positions{ ToFloats(words & Splat(255)), ToFloats(hn::ShiftRight<8>(words) & Splat(255)),
      ToFloats(hn::ShiftRight<16>(words) & Splat(255)) };
}

/// Gives the keys of LaneCount pixels for each of their samples, in `sorted` if need be.
HWY_INLINE const VisibilityKey* BySample(
  const VisibilityKey* pixels, int samples, VisibilityKey (&sorted)[MaxSamples * LaneCount])
{
  if (samples == 1)
  {
    return pixels;
  }
  const hn::CappedTag<VisibilityKey, 8> tag;
  for (std::size_t first = 0; first < LaneCount; first += hn::Lanes(tag))
  {
    hn::Vec<decltype(tag)> keys[MaxSamples];
    hn::LoadInterleaved4(tag, pixels + MaxSamples * first, keys[0], keys[1], keys[2], keys[3]);
    for (std::size_t sample = 0; sample < MaxSamples; ++sample)
    {
      hn::StoreU(keys[sample], tag, sorted + sample * LaneCount + first);
    }
  }
  return sorted;
}

struct KeyWords
{
  HWY_INLINE explicit KeyWords(const VisibilityKey* keys)
  {
    hn::LoadInterleaved2(
      IntTag(), reinterpret_cast<const std::int32_t*>(keys), this->low, this->high);
  }

  HWY_INLINE Flags AreSet() const { return hn::RebindMask(FloatTag(), this->high != Splat(0)); }
  HWY_INLINE Ints Levels() const { return hn::ShiftRight<8>(this->high) & Splat(MaxCloseness); }
  /// By the terms of Shaders/Fibers/Distance.glsl.
  HWY_INLINE Floats Distances(const std::array<float, 4>& terms) const
  {
    const Floats closeness = ToFloats(this->Levels() - Splat(1)) * Splat(1.0F / (MaxCloseness - 1));
    return hn::MulAdd(closeness, Splat(terms[0]), Splat(terms[1])) /
      hn::MulAdd(closeness, Splat(terms[2]), Splat(terms[3]));
  }

  Ints low;
  Ints high;
};

/// A vector may start at any point.
struct PaddedPoints
{
  HWY_INLINE Positions At(int first) const
  {
    const float* start = &this->points.axis[0][0] + first;
    return { hn::LoadU(FloatTag(), start), hn::LoadU(FloatTag(), start + MaxFibletPoints),
      hn::LoadU(FloatTag(), start + std::ptrdiff_t{ 2 } * MaxFibletPoints) };
  }

  FibletPoints points{};
  float padding[16] = {};
};

HWY_INLINE Floats Evaluate(const std::array<float, 4>& form, const Positions& at)
{
  return hn::MulAdd(at.x, Splat(form[0]),
    hn::MulAdd(at.y, Splat(form[1]), hn::MulAdd(at.z, Splat(form[2]), Splat(form[3]))));
}

/// Lane 0 is the lowest bit.
HWY_INLINE unsigned ToBits(Flags flags)
{
  std::uint8_t bytes[8] = {};
  hn::StoreMaskBits(FloatTag(), flags, bytes);
  return bytes[0] + 256U * bytes[1];
}

HWY_INLINE Flags FromBits(unsigned bits)
{
  const std::uint8_t bytes[8] = { static_cast<std::uint8_t>(bits),
    static_cast<std::uint8_t>(bits >> 8U) };
  return hn::LoadMaskBits(FloatTag(), bytes);
}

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

}
HWY_AFTER_NAMESPACE();

#endif
