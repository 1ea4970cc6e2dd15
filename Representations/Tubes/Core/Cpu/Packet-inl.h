// A vector of neighboring rays and its arithmetic, compiled once for each instruction set.
#if defined(TOMOTRACT_TUBE_PACKET_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TOMOTRACT_TUBE_PACKET_INL_H
#undef TOMOTRACT_TUBE_PACKET_INL_H
#else
#define TOMOTRACT_TUBE_PACKET_INL_H
#endif

#include "Representations/Tubes/Core/TubeTracing.h"

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace tomotract::tubes::HWY_NAMESPACE
{

namespace hn = hwy::HWY_NAMESPACE;
using tomotract::Cross;
using tomotract::Dot;
using tomotract::Length;
using tomotract::Unit;
using tomotract::operator+;
using tomotract::operator-;
using tomotract::operator*;

constexpr hn::CappedTag<float, 16> df;
constexpr hn::RebindToSigned<decltype(df)> di;
constexpr int LaneCount = static_cast<int>(hn::MaxLanes(df));
using Floats = hn::Vec<decltype(df)>;
using Ints = hn::Vec<decltype(di)>;
using Mask = hn::Mask<decltype(df)>;

struct Vectors
{
  Floats x;
  Floats y;
  Floats z;
};

HWY_INLINE Floats All(float value)
{
  return hn::Set(df, value);
}

HWY_INLINE Vectors All(const Point& point)
{
  return { All(point[0]), All(point[1]), All(point[2]) };
}

HWY_INLINE Vectors operator+(const Vectors& a, const Vectors& b)
{
  return { a.x + b.x, a.y + b.y, a.z + b.z };
}

HWY_INLINE Vectors operator-(const Vectors& a, const Vectors& b)
{
  return { a.x - b.x, a.y - b.y, a.z - b.z };
}

HWY_INLINE Vectors operator*(Floats factor, const Vectors& a)
{
  return { factor * a.x, factor * a.y, factor * a.z };
}

/// `from` plus `factor` times `step`.
HWY_INLINE Vectors Along(const Vectors& from, Floats factor, const Vectors& step)
{
  return { hn::MulAdd(factor, step.x, from.x), hn::MulAdd(factor, step.y, from.y),
    hn::MulAdd(factor, step.z, from.z) };
}

HWY_INLINE Floats Dot(const Vectors& a, const Vectors& b)
{
  return hn::MulAdd(a.x, b.x, hn::MulAdd(a.y, b.y, a.z * b.z));
}

HWY_INLINE Vectors Cross(const Vectors& a, const Vectors& b)
{
  return { hn::MulSub(a.y, b.z, a.z * b.y), hn::MulSub(a.z, b.x, a.x * b.z),
    hn::MulSub(a.x, b.y, a.y * b.x) };
}

constexpr float Tiny = 1e-36F;

/// Zero for zero.
HWY_INLINE Vectors Unit(const Vectors& a)
{
  return (All(1) / hn::Sqrt(Dot(a, a) + All(Tiny))) * a;
}

HWY_INLINE Vectors Choose(Mask mask, const Vectors& yes, const Vectors& no)
{
  return { hn::IfThenElse(mask, yes.x, no.x), hn::IfThenElse(mask, yes.y, no.y),
    hn::IfThenElse(mask, yes.z, no.z) };
}

HWY_INLINE Floats Saturate(Floats value)
{
  return hn::Min(hn::Max(value, All(0)), All(1));
}

HWY_INLINE bool None(Mask mask)
{
  return hn::AllFalse(df, mask);
}

/// Rays, and the nearest hit of each so far.
struct Packet
{
  Vectors start;
  /// Of unit length.
  Vectors direction;
  /// How far the hit is, or else the far plane.
  Floats distance;
  /// Negative for no hit.
  Ints segment;
  /// How far along its segment the hit is, from 0 to 1.
  Floats share;

  HWY_INLINE Vectors Hits() const { return Along(this->start, this->distance, this->direction); }

  /// Of two hits that are equally far, the lower segment stays, whichever was found first.
  HWY_INLINE void Offer(Mask isHit, Floats far, std::uint32_t hitSegment, Floats hitShare)
  {
    const Ints number = hn::Set(di, static_cast<std::int32_t>(hitSegment));
    const Mask isNearer = hn::Or(far < this->distance,
      hn::And(far == this->distance, hn::RebindMask(df, number < this->segment)));
    const Mask takes = hn::And(hn::And(isHit, far >= All(0)), isNearer);
    this->distance = hn::IfThenElse(takes, far, this->distance);
    this->segment = hn::IfThenElse(hn::RebindMask(di, takes), number, this->segment);
    this->share = hn::IfThenElse(takes, hitShare, this->share);
  }
};

/// A joint for each lane.
struct Joints
{
  HWY_INLINE Joints(const Lines& lines, Ints numbers)
  {
    const float* words = lines.joints[0].position.data();
    const Ints first = hn::ShiftLeft<2>(numbers);
    this->position = { hn::GatherIndex(df, words, first), hn::GatherIndex(df, words + 1, first),
      hn::GatherIndex(df, words + 2, first) };
    const Ints heading = hn::BitCast(di, hn::GatherIndex(df, words + 3, first));
    this->tangent = { Part(heading), Part(hn::ShiftRight<10>(heading)),
      Part(hn::ShiftRight<20>(heading)) };
  }

  Vectors position;
  Vectors tangent;

private:
  static HWY_INLINE Floats Part(Ints bits)
  {
    return hn::MulSub(
      hn::ConvertTo(df, hn::And(bits, hn::Set(di, 1023))), All(1 / Joint::TangentScale), All(1));
  }
};

/// What shading needs to know of the hits.
struct Surface
{
  /// Both have unit length.
  Vectors normal;
  Vectors tangent;
  Floats share;
};

}
HWY_AFTER_NAMESPACE();

#endif
