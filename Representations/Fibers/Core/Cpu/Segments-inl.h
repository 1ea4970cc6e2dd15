// From a fiblet to vectors of segments on the screen, compiled once for each instruction set.
#if defined(TOMOTRACT_SEGMENTS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TOMOTRACT_SEGMENTS_INL_H
#undef TOMOTRACT_SEGMENTS_INL_H
#else
#define TOMOTRACT_SEGMENTS_INL_H
#endif

#include "Representations/Fibers/Core/Cpu/FibletCulling.h"
#include "Representations/Fibers/Core/Cpu/Projection-inl.h"

#include <hwy/cache_control.h>

HWY_BEFORE_NAMESPACE();
namespace tomotract::HWY_NAMESPACE
{

struct FibletToDecode
{
  const FibletBlock& block;
  std::uint32_t record;
  bool coarse;

  HWY_INLINE void Decode(PaddedPoints& points) const
  {
    const FibletRef coded = this->block.Fiblet(this->record);
    if (!this->coarse && coded.coding->segments > 1)
    {
      return DecodePoints(coded, points.points);
    }
    for (int axis = 0; axis < 3; ++axis)
    {
      points.points.axis[axis][0] = coded.anchors[0].point[axis];
      points.points.axis[axis][1] = coded.anchors[1].point[axis];
    }
  }
};

/// Calls `use` with each index up to `count`, and the points of what `fibletAt` gives for it.
template <typename FibletAt, typename Use>
HWY_INLINE void ForEachDecoded(std::size_t count, FibletAt fibletAt, Use use)
{
  // A record is fetched first, as it says where its codes are. A fiblet is decoded a turn before it
  // is used, since a load across two stores that are under way would wait for both.
  constexpr std::size_t RecordLead = 10;
  constexpr std::size_t CodeLead = 5;
  PaddedPoints points[2];
  for (std::size_t index = 0; index <= count && count > 0; ++index)
  {
    const auto ahead = [&](std::size_t lead)
    { return fibletAt(std::min(index + lead, count - 1)); };
    const FibletToDecode later = ahead(RecordLead);
    hwy::Prefetch(&later.block.anchors[later.record]);
    hwy::Prefetch(&later.block.anchors[later.record + 1]);
    hwy::Prefetch(&later.block.codings[later.record]);
    const FibletToDecode sooner = ahead(CodeLead);
    const std::uint8_t* codes = sooner.block.Fiblet(sooner.record).codes;
    hwy::Prefetch(codes);
    hwy::Prefetch(codes + MaxFibletSegments);
    if (index < count)
    {
      ahead(0).Decode(points[index % 2]);
    }
    if (index > 0)
    {
      use(index - 1, points[(index - 1) % 2]);
    }
  }
}

/// Points on the screen: their column, row and closeness, and one over their weight.
struct Projected
{
  Positions place;
  Floats pull;
  Flags tooNear;
};

HWY_INLINE Projected Project(const ScreenProjection& projection, const Positions& point)
{
  const Floats weight = Evaluate(projection.forms[ScreenProjection::Weight], point);
  const Positions scaled{ Evaluate(projection.forms[0], point),
    Evaluate(projection.forms[1], point), Evaluate(projection.forms[2], point) };
  const Floats pull = Splat(1.0F) / weight;
  return { { pull * scaled.x, pull * scaled.y, pull * scaled.z - Splat(projection.setback) }, pull,
    scaled.z > weight };
}

/// The high and the low word of the keys, but for the closeness and any paint of points.
HWY_INLINE void FindWords(
  const BlockView& view, std::uint32_t record, const Positions& chord, Ints (&words)[2])
{
  const FiberPaint& paint = *view.part.scene.paint;
  const Mat3<float>& rows = view.part.view.tangentToView;
  const Positions tangent{ Dot(Splat(rows[0]), chord), Dot(Splat(rows[1]), chord),
    Dot(Splat(rows[2]), chord) };
  const Floats size = hn::Abs(tangent.x) + hn::Abs(tangent.y) + hn::Abs(tangent.z);
  const Floats scale =
    hn::CopySignToAbs(Splat(TangentScale) / hn::Max(size, Splat(1e-30F)), tangent.z);
  const auto byte = [scale](Floats coordinate) HWY_ATTR
  { return RoundSmall(hn::MulAdd(coordinate, scale, Splat(TangentScale))); };

  Ints color;
  if (paint.kind == FiberPaint::Kind::None && !view.part.color)
  {
    const Floats perLength = PerRoot(hn::Max(Dot(chord, chord), Splat(1e-36F)));
    color =
      PackColors(perLength * Positions{ hn::Abs(chord.x), hn::Abs(chord.y), hn::Abs(chord.z) });
  }
  else
  {
    const std::uint32_t word = paint.kind == FiberPaint::Kind::FiberColors
      ? paint.words[view.FiberOf(record)]
      : view.part.color.value_or(0);
    color = Splat(static_cast<std::int32_t>(word & PaintMask));
  }
  words[0] = byte(tangent.x + tangent.y);
  words[1] = hn::ShiftLeft<24>(byte(tangent.x - tangent.y)) | color;
}

}
HWY_AFTER_NAMESPACE();

#endif
