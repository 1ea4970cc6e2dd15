#include "Representations/Fibers/Core/Cpu/FibletCulling.h"

#include "Representations/Fibers/Core/Cpu/SegmentBins.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Representations/Fibers/Core/Cpu/FibletCulling.cxx"
#include <hwy/foreach_target.h>

#include "Representations/Fibers/Core/Cpu/ScreenBoxes-inl.h"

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

/// A vector of capsules.
class Capsules
{
public:
  HWY_INLINE Capsules(
    const BlockView& view, const Positions& from, const Positions& to, Floats radius)
  {
    radius += Splat(view.projection.slack);
    const Footprint first = ProjectSphere(view.projection, from, radius);
    const Footprint second = ProjectSphere(view.projection, to, radius);
    const Flags bounded = hn::Min(first.leastWeight, second.leastWeight) > Splat(0.0F);
    Floats least[2];
    Floats most[2];
    HWY_UNROLL(2)
    for (int axis = 0; axis < 2; ++axis)
    {
      least[axis] = hn::IfThenElseZero(bounded, hn::Min(first.low[axis], second.low[axis]));
      most[axis] =
        hn::IfThenElse(bounded, hn::Max(first.high[axis], second.high[axis]), Splat(1e9F));
    }
    this->span = hn::Max(most[0] - least[0], most[1] - least[1]);
    this->boxes = ScreenBoxes(view.part.view, least, most,
      hn::IfThenElse(bounded, hn::Max(first.closest, second.closest), Splat(1.0F)));
    if (!hn::AllTrue(FloatTag(), bounded))
    {
      for (const std::array<float, 4>& plane : view.projection.planes)
      {
        const Floats depth = hn::Max(Evaluate(plane, from), Evaluate(plane, to));
        this->boxes.onScreen =
          hn::And(this->boxes.onScreen, hn::Or(bounded, depth + radius >= Splat(0.0F)));
      }
    }
  }

  /// Those of `lanes` that may be in sight.
  HWY_INLINE unsigned Visible(const BlockView& view, unsigned lanes) const
  {
    lanes &= view.part.view.culling ? ToBits(this->boxes.onScreen) : AllLanes;
    return lanes == 0 || !view.pyramid ? lanes : this->boxes.Unhidden(*view.pyramid, lanes);
  }

  /// Appends the fiblets of those lanes. `recordAt` takes a lane.
  template <typename RecordAt>
  HWY_INLINE void Append(
    const BlockView& view, unsigned lanes, RecordAt recordAt, FibletSegments*& next) const
  {
    const auto byte = [](Ints pixels) HWY_ATTR { return hn::ShiftRight<TileShift>(pixels); };
    const Ints tiles = byte(this->boxes.low[0]) | hn::ShiftLeft<8>(byte(this->boxes.low[1])) |
      hn::ShiftLeft<16>(byte(this->boxes.high[0])) | hn::ShiftLeft<24>(byte(this->boxes.high[1]));
    HWY_ALIGN std::int32_t words[LaneCount];
    hn::Store(tiles, IntTag(), words);
    const FiberView& settings = view.part.view;
    const unsigned clear = std::max(settings.width, settings.height) <= 256 * TilePixels
      ? ToBits(this->boxes.closest < Splat(0.999F))
      : 0;
    const unsigned small = settings.coarse ? ToBits(this->span < Splat(CoarseFibletPixels)) : 0;
    const FibletMask::Block* mask = view.Mask();
    for (; lanes != 0; lanes &= lanes - 1)
    {
      const int lane = std::countr_zero(lanes);
      const std::uint32_t record = recordAt(lane);
      const unsigned whole = mask && mask->Cuts(record) ? 0 : 1;
      *next++ = { record, small >> lane & whole,
        (clear >> lane & whole) != 0 ? std::bit_cast<std::array<std::uint8_t, 4>>(words[lane])
                                     : FibletSegments::NoTiles,
        FibletSegments::All };
    }
  }

private:
  ScreenBoxes boxes;
  Floats span;
};

/// The bits of LaneCount records from `first`.
HWY_INLINE unsigned MarksFrom(const std::vector<FibletMarks>& marks, std::uint32_t first)
{
  const std::size_t word = first / RecordsPerMarks;
  const unsigned next = word + 1 < marks.size() ? marks[word + 1] : 0;
  return (marks[word] | next << RecordsPerMarks) >> first % RecordsPerMarks & AllLanes;
}

/// A fiblet is bounded by the capsule around its chord. `fiblets` gets a bit for each record that
/// does not close a fiber.
HWY_INLINE Capsules CapsulesOf(
  const BlockView& view, const FibletAnchor* starts, const FibletAnchor* ends, unsigned& fiblets)
{
  Positions from;
  Positions to;
  Floats radius;
  Floats unused;
  hn::LoadInterleaved4(FloatTag(), starts->point.data(), from.x, from.y, from.z, radius);
  hn::LoadInterleaved4(FloatTag(), ends->point.data(), to.x, to.y, to.z, unused);
  fiblets = ToBits(radius >= Splat(0.0F));
  return { view, from, to, radius };
}

void CullFiblets(const BlockView& view, std::uint32_t first, std::uint32_t end,
  std::vector<FibletSegments>& candidates)
{
  const FibletBlock& block = view.Block();
  const FibletMask::Block* mask = view.Mask();
  FibletAnchor tail[LaneCount + 1];
  for (; first < end; first += LaneCount)
  {
    unsigned chosen = (mask ? MarksFrom(mask->shown, first) : AllLanes) &
      AllLanes >> (LaneCount - std::min<std::uint32_t>(end - first, LaneCount));
    if (chosen == 0)
    {
      continue;
    }
    const FibletAnchor* anchors = &block.anchors[first];
    if (const std::uint32_t left = block.RecordCount() - first; left <= LaneCount)
    {
      std::fill(std::copy_n(anchors, left, tail), std::end(tail), block.anchors.back());
      anchors = tail;
    }
    unsigned fiblets = 0;
    const Capsules capsules = CapsulesOf(view, anchors, anchors + 1, fiblets);
    FibletSegments found[LaneCount];
    FibletSegments* next = found;
    capsules.Append(
      view, capsules.Visible(view, chosen & fiblets), [first](int lane) { return first + lane; },
      next);
    candidates.insert(candidates.end(), found, next);
  }
}

HWY_INLINE Positions KnotsOf(const BlockPieces& pieces, Ints entries)
{
  const auto along = [&](int axis, Ints bytes) HWY_ATTR
  {
    return hn::MulAdd(
      ToFloats(bytes & Splat(255)), Splat(pieces.cell[axis]), Splat(pieces.corner[axis]));
  };
  return { along(0, entries), along(1, hn::ShiftRight<8>(entries)),
    along(2, hn::ShiftRight<16>(entries)) };
}

void CullPieces(
  const BlockView& view, const BlockPieces& pieces, std::vector<FibletSegments>& candidates)
{
  const FibletMask::Block* mask = view.Mask();
  const std::uint64_t pieceBits = (std::uint64_t{ 1 } << (1U << pieces.shift)) - 1;
  std::uint32_t begun = 0;
  // The top bit is the last entry of this vector. It is set where a record begins.
  std::uint32_t starts = 0;
  for (std::size_t first = 0; first + BlockPieces::Padding + 1 < pieces.entries.size();
       first += LaneCount)
  {
    const Ints entries = hn::LoadU(IntTag(), &pieces.entries[first]);
    const unsigned newStarts = ToBits(hn::RebindMask(FloatTag(), entries < Splat(0)));
    starts = starts >> LaneCount | newStarts << (32 - LaneCount);
    begun += std::popcount(newStarts);
    const Floats code = ToFloats(hn::ShiftRight<24>(entries) & Splat(127));
    const Capsules capsules(view, KnotsOf(pieces, entries),
      KnotsOf(pieces, hn::LoadU(IntTag(), &pieces.entries[first + 1])),
      code * code * Splat(pieces.radiusUnit));
    for (unsigned chosen =
           capsules.Visible(view, ToBits(code < Splat(float{ BlockPieces::NoPiece })));
         chosen != 0; chosen &= chosen - 1)
    {
      const int lane = std::countr_zero(chosen);
      const std::uint32_t record = begun - 1 - std::popcount(newStarts >> lane >> 1U);
      const int piece = std::countl_zero(starts << (LaneCount - 1 - lane));
      const std::uint64_t bits = pieceBits << (piece << pieces.shift);
      if (!candidates.empty() && candidates.back().record == record)
      {
        candidates.back().bits |= bits;
      }
      else if (!mask || mask->Shows(record))
      {
        candidates.push_back({ record, 0, FibletSegments::NoTiles, bits });
      }
    }
  }
}

}

void PlaceFibletsKernel(const BlockView& view, std::vector<FibletSegments>& fiblets)
{
  const FibletAnchor* anchors = view.Block().anchors.data();
  FibletSegments* next = fiblets.data();
  for (std::size_t first = 0; first < fiblets.size(); first += LaneCount)
  {
    const std::size_t count = std::min<std::size_t>(fiblets.size() - first, LaneCount);
    std::uint32_t records[LaneCount];
    FibletAnchor ends[2][LaneCount];
    for (std::size_t lane = 0; lane < LaneCount; ++lane)
    {
      records[lane] = fiblets[first + std::min(lane, count - 1)].record;
      ends[0][lane] = anchors[records[lane]];
      ends[1][lane] = anchors[records[lane] + 1];
    }
    unsigned unused = 0;
    const Capsules capsules = CapsulesOf(view, ends[0], ends[1], unused);
    capsules.Append(
      view, capsules.Visible(view, AllLanes >> (LaneCount - count)),
      [&](int lane) { return records[lane]; }, next);
  }
  fiblets.resize(next - fiblets.data());
}

void CullBlockKernel(
  const BlockView& view, const BlockPieces* pieces, std::vector<FibletSegments>& candidates)
{
  const FibletBlock& block = view.Block();
  const std::uint32_t stride = view.part.view.fiberStride;
  if (pieces)
  {
    return CullPieces(view, *pieces, candidates);
  }
  if (stride == 1)
  {
    return CullFiblets(view, 0, block.RecordCount(), candidates);
  }
  for (std::uint64_t fiber = -view.part.scene.store->FirstFiber(view.index) % stride;
       fiber < block.FiberCount(); fiber += stride)
  {
    CullFiblets(view, block.starts[fiber].record, block.starts[fiber + 1].record, candidates);
  }
}

}
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tomotract
{

HWY_EXPORT(CullBlockKernel);
HWY_EXPORT(PlaceFibletsKernel);

void PlaceFiblets(const BlockView& view, std::vector<FibletSegments>& fiblets)
{
  HWY_DYNAMIC_DISPATCH(PlaceFibletsKernel)(view, fiblets);
}

void CullBlock(const BlockView& view, PieceIndex& pieces, std::vector<FibletSegments>& candidates)
{
  const FibletMask::Block* mask = view.Mask();
  if (mask && mask->shown.empty())
  {
    return;
  }
  // Pieces can only be tested all at once, which does not pay for a few fibers.
  const FiberScene& scene = view.part.scene;
  const bool isDense = view.part.view.fiberStride == 1 &&
    8 * scene.mask->fibers.value_or(scene.store->FiberCount()) >= scene.store->FiberCount();
  HWY_DYNAMIC_DISPATCH(CullBlockKernel)
  (view, view.pyramid && isDense ? pieces.Block(view.index) : nullptr, candidates);
}

}
#endif
