#include "Representations/Fibers/Core/Cpu/FibletCulling.h"

#include "Representations/Fibers/Core/VisibilityKey.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Representations/Fibers/Core/Cpu/FibletCulling.cxx"
#include <hwy/foreach_target.h>

#include "Representations/Fibers/Core/Cpu/Projection-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tomotract::HWY_NAMESPACE
{
namespace
{

/// Where on the screen a sphere, or a fiblet, may be.
struct Footprint
{
  Floats low[2];
  Floats high[2];
  Floats closest;
  /// The rest means nothing if this is not positive, because the shape reaches the eye's plane.
  Floats leastWeight;
};

HWY_INLINE Footprint ProjectSphere(
  const ScreenProjection& projection, const Positions& center, Floats radius)
{
  const Floats slope = Splat(projection.weightSlope);
  const Floats weight = Evaluate(projection.forms[ScreenProjection::Weight], center);
  Footprint footprint;
  footprint.leastWeight = hn::NegMulAdd(radius, slope, weight);
  const Floats perWeight = Splat(1.0F) / weight;
  const Floats reach = radius / footprint.leastWeight;
  HWY_UNROLL(3)
  for (int axis = 0; axis < 3; ++axis)
  {
    const Floats middle = Evaluate(projection.forms[axis], center) * perWeight;
    const Floats along = (middle - Splat(projection.along[axis])) * slope;
    const Floats spread = hn::MulAdd(reach, Splat(projection.across[axis]) + hn::Abs(along),
      hn::Abs(middle) * Splat(ProjectionRounding));
    if (axis == ScreenProjection::Closeness)
    {
      footprint.closest = middle + spread;
    }
    else
    {
      footprint.low[axis] = middle - spread;
      footprint.high[axis] = middle + spread;
    }
  }
  return footprint;
}

/// A vector of fiblets, each bounded by the capsule around its chord.
class Capsules
{
public:
  HWY_INLINE Capsules(const FibletAnchor* anchors, const CullingFrame& cullingFrame)
    : frame(cullingFrame)
  {
    Floats unused;
    hn::LoadInterleaved4(
      FloatTag(), anchors[0].point.data(), this->from.x, this->from.y, this->from.z, this->radius);
    hn::LoadInterleaved4(
      FloatTag(), anchors[1].point.data(), this->to.x, this->to.y, this->to.z, unused);
    this->isFiblet = this->radius >= Splat(0.0F);
    this->radius += Splat(this->frame.projection.slack);

    const Footprint first = ProjectSphere(this->frame.projection, this->from, this->radius);
    const Footprint second = ProjectSphere(this->frame.projection, this->to, this->radius);
    this->bounded = hn::Min(first.leastWeight, second.leastWeight) > Splat(0.0F);
    this->closest =
      hn::IfThenElse(this->bounded, hn::Max(first.closest, second.closest), Splat(1.0F));
    this->small = this->bounded;
    this->onScreen = this->closest >= Splat(0.0F);
    const int sizes[2] = { this->frame.view.width, this->frame.view.height };
    HWY_UNROLL(2)
    for (int axis = 0; axis < 2; ++axis)
    {
      const Floats last = Splat(static_cast<float>(sizes[axis] - 1));
      const Floats least = hn::Min(first.low[axis], second.low[axis]);
      const Floats most = hn::Max(first.high[axis], second.high[axis]);
      this->small = hn::And(this->small, most - least < Splat(CoarseFibletPixels));
      const Floats start = hn::IfThenElseZero(this->bounded, least - Splat(RasterMarginPixels));
      const Floats stop = hn::IfThenElse(this->bounded, most + Splat(RasterMarginPixels), last);
      this->onScreen =
        hn::And(this->onScreen, hn::And(start < last + Splat(1.0F), stop >= Splat(0.0F)));
      this->low[axis] = ToPixel(start, sizes[axis]);
      this->high[axis] = ToPixel(stop, sizes[axis]);
    }
  }

  HWY_INLINE unsigned Fiblets() const { return ToBits(this->isFiblet); }

  HWY_INLINE unsigned InView() const
  {
    Flags inside = hn::And(this->isFiblet, this->onScreen);
    if (!hn::AllTrue(FloatTag(), this->bounded))
    {
      for (const std::array<float, 4>& plane : this->frame.projection.planes)
      {
        const Floats depth = hn::Max(Evaluate(plane, this->from), Evaluate(plane, this->to));
        inside = hn::And(inside, hn::Or(this->bounded, depth + this->radius >= Splat(0.0F)));
      }
    }
    return ToBits(inside);
  }

  HWY_INLINE unsigned Unhidden() const
  {
    const DepthPyramid::Shape& shape = this->frame.pyramid.GetShape();
    const Ints left = hn::ShiftRight<DepthPyramid::CellShift>(this->low[0]);
    const Ints bottom = hn::ShiftRight<DepthPyramid::CellShift>(this->low[1]);
    const Ints right = hn::ShiftRight<DepthPyramid::CellShift>(this->high[0]);
    const Ints top = hn::ShiftRight<DepthPyramid::CellShift>(this->high[1]);
    // Two squares must span the longer side. A float's exponent gives their level and size.
    const Ints span = hn::Max(hn::Max(right - left, top - bottom), Splat(1));
    const Ints exponent = hn::BitCast(IntTag(), ToFloats(span)) & Splat(0x7F800000);
    const Ints level = hn::ShiftRight<23>(exponent) - Splat(127);
    const Ints inset = hn::ConvertTo(IntTag(), hn::BitCast(FloatTag(), exponent)) - Splat(1);

    const Ints base = level * Splat(shape.LevelSize());
    const Ints lower = base + bottom * Splat(shape.columns);
    const Ints upper = base + hn::Max(bottom, top - inset) * Splat(shape.columns);
    const Ints second = hn::Max(left, right - inset);
    const std::int32_t* entries = this->frame.pyramid.Entries();
    const Ints farthest = hn::Min(hn::Min(hn::GatherIndex(IntTag(), entries, lower + left),
                                    hn::GatherIndex(IntTag(), entries, lower + second)),
      hn::Min(hn::GatherIndex(IntTag(), entries, upper + left),
        hn::GatherIndex(IntTag(), entries, upper + second)));
    return ToBits(
      hn::MulAdd(this->closest, Splat(float{ MaxCloseness }), Splat(2.0F)) >= ToFloats(farthest));
  }

  HWY_INLINE void Append(unsigned lanes, unsigned cut, std::uint32_t firstRecord,
    std::vector<FibletCandidate>& candidates) const
  {
    HWY_ALIGN std::int32_t corners[4][LaneCount];
    for (int axis = 0; axis < 2; ++axis)
    {
      hn::Store(this->low[axis], IntTag(), corners[axis]);
      hn::Store(this->high[axis], IntTag(), corners[2 + axis]);
    }
    const unsigned coarse = this->frame.view.coarse ? ToBits(this->small) & ~cut : 0;
    for (; lanes != 0; lanes &= lanes - 1)
    {
      const auto lane = static_cast<unsigned>(std::countr_zero(lanes));
      candidates.push_back(
        { firstRecord + lane, ((coarse >> lane) & 1U) != 0, ((cut >> lane) & 1U) != 0,
          { corners[0][lane], corners[1][lane] }, { corners[2][lane], corners[3][lane] } });
    }
  }

private:
  /// Clamps integers, so that even a NaN gives a pixel of the picture.
  static HWY_INLINE Ints ToPixel(Floats position, int size)
  {
    return hn::Min(hn::Max(hn::ConvertTo(IntTag(), position), Splat(0)), Splat(size - 1));
  }

  const CullingFrame& frame;
  Positions from;
  Positions to;
  Floats radius;
  Floats closest;
  Ints low[2];
  Ints high[2];
  Flags isFiblet;
  Flags bounded;
  Flags onScreen;
  Flags small;
};

}

void CullBlockKernel(const FibletBlock& block, const FibletMask::Block* mask,
  const CullingFrame& frame, CullingPass pass, FibletMarks* marks,
  std::vector<FibletCandidate>& candidates)
{
  constexpr unsigned allLanes = (1U << LaneCount) - 1;
  if (mask && mask->shown.empty())
  {
    return;
  }
  FibletAnchor tail[LaneCount + 1];
  for (std::uint32_t first = 0; first < block.RecordCount(); first += LaneCount)
  {
    FibletMarks& word = marks[first / RecordsPerMarks];
    const unsigned shift = first % RecordsPerMarks;
    const unsigned marked = (word >> shift) & allLanes;
    const unsigned shown =
      mask ? (mask->shown[first / RecordsPerMarks] >> shift) & allLanes : allLanes;
    if ((pass == CullingPass::Marked ? shown & marked : shown) == 0)
    {
      continue;
    }
    const FibletAnchor* anchors = &block.anchors[first];
    if (const std::uint32_t left = block.RecordCount() - first; left <= LaneCount)
    {
      std::fill(std::copy_n(anchors, left, tail), std::end(tail), block.anchors.back());
      anchors = tail;
    }

    const Capsules capsules(anchors, frame);
    unsigned chosen =
      shown & (pass == CullingPass::Everything ? capsules.Fiblets() : capsules.InView());
    if (pass == CullingPass::Marked)
    {
      chosen &= marked;
    }
    else if (pass == CullingPass::Revealed)
    {
      chosen = chosen == 0 ? 0 : chosen & capsules.Unhidden();
      word = static_cast<FibletMarks>(word ^ ((marked ^ chosen) << shift));
      chosen &= ~marked;
    }
    if (chosen != 0)
    {
      capsules.Append(
        chosen, mask ? mask->cut[first / RecordsPerMarks] >> shift : 0, first, candidates);
    }
  }
}

}
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tomotract
{

HWY_EXPORT(CullBlockKernel);

void CullBlock(const FibletBlock& block, const FibletMask::Block* mask, const CullingFrame& frame,
  CullingPass pass, FibletMarks* marks, std::vector<FibletCandidate>& candidates)
{
  HWY_DYNAMIC_DISPATCH(CullBlockKernel)(block, mask, frame, pass, marks, candidates);
}

}
#endif
