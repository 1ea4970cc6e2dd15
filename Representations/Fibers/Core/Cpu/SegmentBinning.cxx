#include "Representations/Fibers/Core/Cpu/SegmentBinning.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Representations/Fibers/Core/Cpu/SegmentBinning.cxx"
#include <hwy/foreach_target.h>

#include "Representations/Fibers/Core/Cpu/ScreenBoxes-inl.h"
#include "Representations/Fibers/Core/Cpu/Segments-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tomotract::HWY_NAMESPACE
{
namespace
{

/// A vector of segments, where scalar code can take them apart.
struct Lanes
{
  alignas(64) float from[3][LaneCount];
  alignas(64) float to[3][LaneCount];
  alignas(64) float pulls[2][LaneCount];
  alignas(64) std::int32_t words[2][LaneCount];
  /// The first column and row of tiles, and the last.
  alignas(64) std::int32_t tiles[4][LaneCount];
};

/// The shares of a segment between which it lies past the near plane.
using Shares = std::array<float, 2>;

class Binner
{
public:
  HWY_INLINE Binner(const BinningJob& binningJob, SegmentBins& segmentBins)
    : view(binningJob.view)
    , block(binningJob.view.Block())
    , mask(binningJob.view.Mask())
    , paint(*binningJob.view.part.scene.paint)
    , bins(segmentBins)
  {
  }

  /// Gives the segments that are in sight.
  HWY_INLINE std::uint64_t Bin(
    const FibletSegments& fiblet, const PaddedPoints& points, std::uint64_t drawn)
  {
    const int segments = fiblet.coarse ? 1 : this->block.codings[fiblet.record].segments;
    std::uint64_t visible = 0;
    for (std::uint64_t left = fiblet.bits & ((std::uint64_t{ 1 } << segments) - 1); left != 0;)
    {
      const int first = std::countr_zero(left);
      const unsigned lanes = left >> first & AllLanes;
      left ^= std::uint64_t{ lanes } << first;
      visible |= std::uint64_t{ this->BinVector(fiblet, points, first, lanes, drawn >> first) }
        << first;
    }
    return visible;
  }

  HWY_INLINE void Finish()
  {
    this->bins.pixels +=
      static_cast<std::uint64_t>(hn::GetLane(hn::SumOfLanes(FloatTag(), this->pixels)));
  }

private:
  HWY_INLINE unsigned BinVector(const FibletSegments& fiblet, const PaddedPoints& points, int first,
    unsigned wanted, std::uint64_t drawn)
  {
    const Positions start = points.At(first);
    const Positions stop = points.At(first + 1);
    const Projected from = Project(this->view.projection, start);
    const Projected to = Project(this->view.projection, stop);
    const Floats least[2] = { hn::Min(from.place.x, to.place.x),
      hn::Min(from.place.y, to.place.y) };
    const Floats most[2] = { hn::Max(from.place.x, to.place.x), hn::Max(from.place.y, to.place.y) };
    const ScreenBoxes boxes(this->view.part.view, least, most, hn::Max(from.place.z, to.place.z));
    const unsigned clipped = wanted & ToBits(hn::Xor(from.tooNear, to.tooNear));
    unsigned visible =
      wanted & ToBits(hn::AndNot(hn::Or(from.tooNear, to.tooNear), boxes.onScreen));
    if (this->view.pyramid && visible != 0)
    {
      visible = boxes.Unhidden(*this->view.pyramid, visible);
    }
    if (((visible | clipped) & ~drawn) == 0)
    {
      return visible | clipped;
    }

    Ints words[2];
    FindWords(this->view, fiblet.record, stop - start, words);
    const Ints tiles[4] = { hn::ShiftRight<TileShift>(boxes.low[0]),
      hn::ShiftRight<TileShift>(boxes.low[1]), hn::ShiftRight<TileShift>(boxes.high[0]),
      hn::ShiftRight<TileShift>(boxes.high[1]) };
    const Ints sides = hn::Max(boxes.high[0] - boxes.low[0], boxes.high[1] - boxes.low[1]);
    unsigned others = (visible | clipped) & ~drawn;
    this->pixels += hn::IfThenElseZero(FromBits(others), ToFloats(sides));
    const bool isPlain =
      !this->paint.IsPerPoint() && !(this->mask && this->mask->Cuts(fiblet.record));
    if (HWY_LIKELY(isPlain))
    {
      const Ints reach = hn::Max(tiles[2] - tiles[0], tiles[3] - tiles[1]);
      const unsigned brief =
        others & visible & ToBits(hn::RebindMask(FloatTag(), reach < Splat(2)));
      this->AddBrief(brief, from.place, to.place, words, tiles);
      others &= ~brief;
    }
    if (HWY_LIKELY(others == 0))
    {
      return visible | clipped;
    }

    const auto store = [](const Positions& place, float(&target)[3][LaneCount]) HWY_ATTR
    {
      hn::Store(place.x, FloatTag(), target[0]);
      hn::Store(place.y, FloatTag(), target[1]);
      hn::Store(place.z, FloatTag(), target[2]);
    };
    store(from.place, this->lanes.from);
    store(to.place, this->lanes.to);
    for (int side = 0; side < 4; ++side)
    {
      hn::Store(tiles[side], IntTag(), this->lanes.tiles[side]);
    }
    hn::Store(words[0], IntTag(), this->lanes.words[0]);
    hn::Store(words[1], IntTag(), this->lanes.words[1]);
    hn::Store(from.pull, FloatTag(), this->lanes.pulls[0]);
    hn::Store(to.pull, FloatTag(), this->lanes.pulls[1]);
    for (; others != 0; others &= others - 1)
    {
      const int lane = std::countr_zero(others);
      const int index = first + lane;
      const Shares shares = (clipped >> lane & 1U) != 0
        ? this->ClipToNearPlane(points.points[index], points.points[index + 1], lane)
        : Shares{ 0, 1 };
      isPlain ? this->Add(this->PlainAt(lane), this->TilesAt(lane), this->bins.plain)
              : this->AddPainted(fiblet, index, lane, shares);
    }
    return visible | clipped;
  }

  /// For plain segments that touch no more than two tiles each way.
  HWY_INLINE void AddBrief(unsigned chosen, const Positions& from, const Positions& to,
    const Ints (&words)[2], const Ints (&tiles)[4])
  {
    SegmentList<PlainSegment>& list = this->bins.plain;
    list.MakeRoom(LaneCount, std::size_t{ 4 } * LaneCount);
    const Compactor compact(FromBits(chosen));
    const auto bits = [&](Floats values) HWY_ATTR
    { return compact(hn::BitCast(IntTag(), values)); };
    const std::size_t count = std::popcount(chosen);
    const std::uint32_t first = list.AddSegments(count);
    hn::StoreInterleaved4(bits(from.x), bits(from.y), bits(from.z), bits(to.x), IntTag(),
      list.QuadsAt(0)[first].data());
    hn::StoreInterleaved4(bits(to.y), bits(to.z), compact(words[0]), compact(words[1]), IntTag(),
      list.QuadsAt(1)[first].data());

    const Ints places = hn::Iota(IntTag(), static_cast<std::int32_t>(first));
    const Ints columns = Splat(this->bins.columns);
    const Ints tile = compact(tiles[1] * columns + tiles[0]);
    hn::StoreInterleaved2(
      tile, places, IntTag(), reinterpret_cast<std::int32_t*>(list.AddEntries(count)));
    const auto crosses = [&](int axis) HWY_ATTR
    {
      return hn::And(hn::FirstN(FloatTag(), count),
        hn::RebindMask(FloatTag(), compact(tiles[2 + axis] - tiles[axis]) > Splat(0)));
    };
    const auto addNeighbors = [&](Flags lanes, Ints step) HWY_ATTR
    {
      const Compactor some(lanes);
      hn::StoreInterleaved2(some(tile + step), some(places), IntTag(),
        reinterpret_cast<std::int32_t*>(list.AddEntries(hn::CountTrue(FloatTag(), lanes))));
    };
    const Flags right = crosses(0);
    const Flags up = crosses(1);
    addNeighbors(right, Splat(1));
    addNeighbors(up, columns);
    addNeighbors(hn::And(right, up), columns + Splat(1));
  }

  HWY_INLINE PlainSegment PlainAt(int lane) const
  {
    const Lanes& all = this->lanes;
    return { { all.from[0][lane], all.from[1][lane], all.from[2][lane] },
      { all.to[0][lane], all.to[1][lane], all.to[2][lane] }, all.words[0][lane],
      all.words[1][lane] };
  }

  HWY_INLINE std::array<int, 4> TilesAt(int lane) const
  {
    const auto& tiles = this->lanes.tiles;
    return { tiles[0][lane], tiles[1][lane], tiles[2][lane], tiles[3][lane] };
  }

  static PlainSegment PlainOf(const PlainSegment& segment) { return segment; }
  static PlainSegment PlainOf(const PaintedSegment& segment) { return segment.plain; }

  static bool PassesBy(const PlainSegment& segment, int column, int row)
  {
    const double width = double{ segment.to[0] } - segment.from[0];
    const double height = double{ segment.to[1] } - segment.from[1];
    const double across = ((column + 0.5) * TilePixels - segment.from[0]) * height -
      ((row + 0.5) * TilePixels - segment.from[1]) * width;
    // Far ends leave the rasterizer's floats coarse.
    const double size = std::abs(width) + std::abs(height);
    return std::abs(across) > (TilePixels / 2.0 + 2 + ProjectionRounding * size) * size;
  }

  template <typename Segment>
  void Add(const Segment& segment, const std::array<int, 4>& tiles, SegmentList<Segment>& list)
  {
    const bool isThin = tiles[0] == tiles[2] || tiles[1] == tiles[3];
    list.Add(segment, tiles, this->bins.columns,
      [&](int column, int row) { return isThin || !PassesBy(PlainOf(segment), column, row); });
  }

  /// Replaces what the lane has for the ends of a segment that the near plane crosses.
  HWY_NOINLINE Shares ClipToNearPlane(const Point& start, const Point& stop, int lane)
  {
    std::array<double, 4> ends[2];
    for (int row = 0; row < 4; ++row)
    {
      const std::array<float, 4>& form = this->view.projection.forms[row];
      const Vector slope{ form[0], form[1], form[2] };
      ends[0][row] = Dot(slope, As<double>(start)) + form[3];
      ends[1][row] = Dot(slope, As<double>(stop)) + form[3];
    }
    const double margins[2] = { ends[0][3] - ends[0][2], ends[1][3] - ends[1][2] };
    const double crossing =
      margins[0] == margins[1] ? 0 : std::clamp(margins[0] / (margins[0] - margins[1]), 0.0, 1.0);
    const double shares[2] = { margins[0] < 0 ? crossing : 0, margins[1] < 0 ? crossing : 1 };
    for (int end = 0; end < 2; ++end)
    {
      const double pull = 1 / std::lerp(ends[0][3], ends[1][3], shares[end]);
      for (int row = 0; row < 3; ++row)
      {
        (end == 0 ? this->lanes.from : this->lanes.to)[row][lane] =
          static_cast<float>(pull * std::lerp(ends[0][row], ends[1][row], shares[end]));
      }
      this->lanes.pulls[end][lane] = static_cast<float>(pull);
    }
    const int picture[2] = { this->view.part.view.width, this->view.part.view.height };
    for (int axis = 0; axis < 2; ++axis)
    {
      const auto tileAt = [last = static_cast<float>(picture[axis] - 1)](float place)
      { return static_cast<int>(place > 0 ? std::min(place, last) : 0) >> TileShift; };
      const auto [least, most] =
        std::minmax(this->lanes.from[axis][lane], this->lanes.to[axis][lane]);
      this->lanes.tiles[axis][lane] = tileAt(least - RasterMarginPixels);
      this->lanes.tiles[2 + axis][lane] = tileAt(most + RasterMarginPixels);
    }
    return { static_cast<float>(shares[0]), static_cast<float>(shares[1]) };
  }

  std::int32_t WordBetween(std::uint32_t from, std::uint32_t to, float share) const
  {
    if (share == 0 || share == 1)
    {
      return static_cast<std::int32_t>(share == 0 ? from : to);
    }
    if (this->paint.kind == FiberPaint::Kind::PointPlaces)
    {
      return std::bit_cast<std::int32_t>(
        std::lerp(std::bit_cast<float>(from), std::bit_cast<float>(to), share));
    }
    std::int32_t mixed = 0;
    for (int shift = 0; shift < 24; shift += 8)
    {
      const float channel = std::lerp(
        static_cast<float>(from >> shift & 255), static_cast<float>(to >> shift & 255), share);
      mixed |= static_cast<std::int32_t>(std::lround(channel)) << shift;
    }
    return mixed;
  }

  void AddPainted(const FibletSegments& fiblet, int index, int lane, const Shares& shares)
  {
    constexpr float Far = std::numeric_limits<float>::max();
    PaintedSegment segment{ this->PlainAt(lane),
      { this->lanes.pulls[0][lane], this->lanes.pulls[1][lane] }, {}, { -Far, Far }, 0, 0 };
    segment.words.fill(segment.plain.lowWord);
    segment.plain.lowWord &= ~static_cast<std::int32_t>(PaintMask);
    if (this->paint.IsPerPoint())
    {
      const std::uint32_t* words = this->view.PointWordsOf(fiblet.record) + index;
      const std::uint32_t last =
        words[fiblet.coarse ? this->block.codings[fiblet.record].segments : 1];
      segment.words = { this->WordBetween(words[0], last, shares[0]),
        this->WordBetween(words[0], last, shares[1]) };
    }
    if (this->paint.kind == FiberPaint::Kind::PointPlaces)
    {
      segment.paletteStart = this->view.paletteStart;
      segment.paletteSteps = this->paint.PaletteSteps();
    }
    if (!this->mask || !this->mask->Cuts(fiblet.record))
    {
      return this->Add(segment, this->TilesAt(lane), this->bins.painted);
    }
    const std::span<const float> toggles = this->mask->Toggles(fiblet.record);
    const auto shareAt = [&](std::size_t toggle)
    {
      return toggle < toggles.size()
        ? (toggles[toggle] - static_cast<float>(index) - shares[0]) / (shares[1] - shares[0])
        : Far;
    };
    for (std::size_t toggle = 0; toggle < toggles.size(); toggle += 2)
    {
      segment.kept = { shareAt(toggle), shareAt(toggle + 1) };
      if (segment.kept[0] <= 1 && segment.kept[1] > 0)
      {
        this->Add(segment, this->TilesAt(lane), this->bins.painted);
      }
    }
  }

  Lanes lanes;
  Floats pixels = Splat(0.0F);
  const BlockView& view;
  const FibletBlock& block;
  const FibletMask::Block* mask;
  const FiberPaint& paint;
  SegmentBins& bins;
};

}

std::size_t BinSegmentsKernel(
  const BinningJob& job, SegmentBins& bins, std::vector<FibletSegments>& visible)
{
  const FibletBlock& block = job.view.Block();
  const std::span<const FibletSegments> candidates = job.candidates;
  Binner binner(job, bins);
  auto before = job.drawnBefore.begin();
  std::size_t added = 0;
  const auto bin = [&](std::size_t index, const PaddedPoints& points) HWY_ATTR
  {
    const FibletSegments& fiblet = candidates[index];
    while (before != job.drawnBefore.end() && before->record < fiblet.record)
    {
      ++before;
    }
    const bool wasDrawn = before != job.drawnBefore.end() && before->record == fiblet.record &&
      before->coarse == fiblet.coarse;
    const std::uint64_t bits = binner.Bin(fiblet, points, wasDrawn ? before->bits : 0);
    if (bits != 0)
    {
      visible.push_back({ fiblet.record, fiblet.coarse, FibletSegments::NoTiles, bits });
      added += wasDrawn ? 0 : 1;
    }
  };
  ForEachDecoded(
    candidates.size(),
    [&](std::size_t index) {
      return FibletToDecode{ block, candidates[index].record, candidates[index].coarse != 0 };
    },
    bin);
  binner.Finish();
  return added;
}

}
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tomotract
{

HWY_EXPORT(BinSegmentsKernel);

std::size_t BinSegments(
  const BinningJob& job, SegmentBins& bins, std::vector<FibletSegments>& visible)
{
  return job.candidates.empty() ? 0 : HWY_DYNAMIC_DISPATCH(BinSegmentsKernel)(job, bins, visible);
}

}
#endif
