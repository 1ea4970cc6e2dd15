#include "Representations/Fibers/Core/Cpu/TileRaster.h"

#include "Representations/Fibers/Core/ScreenProjection.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Representations/Fibers/Core/Cpu/TileRaster.cxx"
#include <hwy/foreach_target.h>

#include "Representations/Fibers/Core/Cpu/Fragments-inl.h"
#include "Representations/Fibers/Core/Cpu/Segments-inl.h"

#include <hwy/cache_control.h>

HWY_BEFORE_NAMESPACE();
namespace tomotract::HWY_NAMESPACE
{
namespace
{

/// The fields of a vector of segments.
template <typename Segment>
class Fields
{
public:
  HWY_INLINE Fields(const SegmentList<Segment>& list, const std::uint32_t* places)
  {
    HWY_UNROLL(4)
    for (std::size_t part = 0; part < Quads; ++part)
    {
      const auto* all = list.QuadsAt(part);
      typename SegmentList<Segment>::Quad chosen[LaneCount];
      HWY_UNROLL(16)
      for (int lane = 0; lane < LaneCount; ++lane)
      {
        chosen[lane] = all[places[lane]];
        hwy::Prefetch(all + places[lane + LaneCount]);
      }
      Ints* four = &this->words[4 * part];
      hn::LoadInterleaved4(IntTag(), chosen[0].data(), four[0], four[1], four[2], four[3]);
    }
  }

  HWY_INLINE Ints Words(std::size_t offset, std::size_t index = 0) const
  {
    return this->words[offset / 4 + index];
  }
  HWY_INLINE Floats Values(std::size_t offset, std::size_t index) const
  {
    return hn::BitCast(FloatTag(), this->Words(offset, index));
  }
  HWY_INLINE Positions Points(std::size_t offset) const
  {
    return { this->Values(offset, 0), this->Values(offset, 1), this->Values(offset, 2) };
  }

private:
  static constexpr std::size_t Quads = SegmentList<Segment>::Quads;

  Ints words[4 * Quads];
};

/// What varies along a vector of PaintedSegment.
class Painting
{
public:
  HWY_INLINE Painting(const Fields<PaintedSegment>& fields, const RasterTile& tile)
    : palettes(reinterpret_cast<const std::int32_t*>(tile.palettes.data()))
    , paletteStart(fields.Words(offsetof(PaintedSegment, paletteStart)))
    , steps(fields.Words(offsetof(PaintedSegment, paletteSteps)))
    , isMapped(hn::RebindMask(FloatTag(), this->steps > Splat(0)))
  {
    for (std::size_t end = 0; end < 2; ++end)
    {
      this->pulls[end] = fields.Values(offsetof(PaintedSegment, pulls), end);
      this->words[end] = fields.Words(offsetof(PaintedSegment, words), end);
      this->kept[end] = fields.Values(offsetof(PaintedSegment, kept), end);
    }
  }

  /// Of segments that are not cut, and whose points have the `pointWords`.
  HWY_INLINE Painting(const BlockView& view, const RasterTile& tile, Floats startPull,
    Floats endPull, const std::int32_t* pointWords)
    : palettes(reinterpret_cast<const std::int32_t*>(tile.palettes.data()))
    , paletteStart(Splat(view.paletteStart))
    , steps(Splat(view.part.scene.paint->PaletteSteps()))
    , isMapped(hn::RebindMask(FloatTag(), this->steps > Splat(0)))
    , pulls{ startPull, endPull }
    , words{ hn::LoadU(IntTag(), pointWords), hn::LoadU(IntTag(), pointWords + 1) }
    , kept{ Splat(-1.0F), Splat(2.0F) }
  {
  }

  /// `share` is of the way on the screen.
  HWY_INLINE Ints ColorsAt(Floats share, Flags& inside) const
  {
    const Floats pull = share * this->pulls[1];
    share = pull / hn::MulAdd(Splat(1.0F) - share, this->pulls[0], pull);
    inside = hn::And(inside, hn::And(share >= this->kept[0], share < this->kept[1]));
    if (hn::AllTrue(FloatTag(), this->isMapped))
    {
      return this->Mapped(share);
    }
    const Positions start = UnpackColors(this->words[0]);
    const Ints mixed = PackColors(start + share * (UnpackColors(this->words[1]) - start));
    return hn::AllFalse(FloatTag(), this->isMapped)
      ? mixed
      : hn::IfThenElse(hn::RebindMask(IntTag(), this->isMapped), this->Mapped(share), mixed);
  }

private:
  HWY_INLINE Ints Mapped(Floats share) const
  {
    const auto where = [](Flags lanes) HWY_ATTR { return hn::RebindMask(IntTag(), lanes); };
    const Floats start = hn::BitCast(FloatTag(), this->words[0]);
    const Floats place = hn::MulAdd(share, hn::BitCast(FloatTag(), this->words[1]) - start, start);
    const Ints step = hn::ConvertTo(IntTag(), place * ToFloats(this->steps));
    Ints index = hn::Min(hn::Max(step, Splat(0)), this->steps - Splat(1)) + Splat(1);
    index = hn::IfThenZeroElse(where(place < Splat(0.0F)), index);
    index = hn::IfThenElse(where(place > Splat(1.0F)), this->steps + Splat(1), index);
    index = hn::IfThenElse(where(hn::IsNaN(place)), this->steps + Splat(2), index);
    return hn::GatherIndex(IntTag(), this->palettes, this->paletteStart + index) &
      Splat(static_cast<std::int32_t>(PaintMask));
  }

  const std::int32_t* palettes;
  Ints paletteStart;
  Ints steps;
  Flags isMapped;
  Floats pulls[2];
  Ints words[2];
  Floats kept[2];
};

struct NoPainting
{
  NoPainting() = default;
  HWY_INLINE NoPainting(const Fields<PlainSegment>&, const RasterTile&) {}
  static HWY_INLINE Ints ColorsAt(Floats, Flags&) { return Splat(0); }
};

template <typename Queue>
class TileDrawer
{
public:
  HWY_INLINE explicit TileDrawer(const RasterTile& rasterTile)
    : tile(rasterTile)
    , keys(rasterTile.keys.At(rasterTile.pixels.lowX, rasterTile.pixels.lowY))
  {
  }

  void Draw(const SegmentBins& bins)
  {
    this->DrawFiblets(bins.fiblets);
    this->DrawSegments<NoPainting>(bins.plain);
    this->DrawSegments<Painting>(bins.painted);
    this->queue.Flush(this->keys);
  }

private:
  template <typename Paint>
  HWY_INLINE void DrawVector(const Positions& from, const Positions& to, Flags used, Ints highWord,
    Ints lowWord, const Paint& paint)
  {
    LineWalk walk(from, to, used, this->tile.pixels, this->tile.keys.Stride());
    this->queue.Start(walk);
    for (; !hn::AllFalse(FloatTag(), walk.Active()); walk.Step())
    {
      const Floats share = walk.Share();
      const Floats closeness = hn::MulAdd(share, to.z - from.z, from.z);
      const Ints level = hn::NearestInt(
        hn::MulAdd(hn::Min(closeness, Splat(1.0F)), Splat(float{ MaxCloseness - 1 }), Splat(1.0F)));
      Flags lanes = hn::And(walk.Active(), closeness >= Splat(0.0F));
      const Ints color = paint.ColorsAt(share, lanes);
      this->queue.Push(walk, lanes, hn::ShiftLeft<8>(level) | highWord, lowWord | color);
    }
    if (this->queue.IsLong())
    {
      this->queue.Flush(this->keys);
    }
  }

  template <typename Paint, typename Segment>
  HWY_NOINLINE void DrawSegments(const SegmentList<Segment>& list)
  {
    const std::span<const std::uint32_t> places = list.In(this->tile.index);
    for (std::size_t first = 0; first < places.size(); first += LaneCount)
    {
      const Fields<Segment> fields(list, &places[first]);
      this->DrawVector(fields.Points(offsetof(PlainSegment, from)),
        fields.Points(offsetof(PlainSegment, to)),
        hn::FirstN(FloatTag(), std::min<std::size_t>(places.size() - first, LaneCount)),
        fields.Words(offsetof(PlainSegment, highWord)),
        fields.Words(offsetof(PlainSegment, lowWord)), Paint(fields, this->tile));
    }
  }

  HWY_INLINE Flags TouchTile(const Positions& from, const Positions& to) const
  {
    const PixelRect& pixels = this->tile.pixels;
    const auto overlaps = [](Floats start, Floats stop, int low, int high) HWY_ATTR
    {
      return hn::And(hn::Max(start, stop) >= Splat(static_cast<float>(low) - RasterMarginPixels),
        hn::Min(start, stop) <= Splat(static_cast<float>(high) + RasterMarginPixels));
    };
    return hn::And(overlaps(from.x, to.x, pixels.lowX, pixels.highX),
      overlaps(from.y, to.y, pixels.lowY, pixels.highY));
  }

  /// Judged by the first step, as if it lay across the view.
  HWY_INLINE static bool HasStepsUnderAPixel(
    const ScreenProjection& projection, const PaddedPoints& points)
  {
    float step = 0;
    float scale = 0;
    float weight = projection.forms[ScreenProjection::Weight][3];
    for (int axis = 0; axis < 3; ++axis)
    {
      const float* coordinates = &points.points.axis[axis][0];
      step += (coordinates[1] - coordinates[0]) * (coordinates[1] - coordinates[0]);
      scale += projection.forms[1][axis] * projection.forms[1][axis];
      weight += projection.forms[ScreenProjection::Weight][axis] * coordinates[0];
    }
    return step * scale < weight * weight;
  }

  /// Fills `drafted` with every fourth point and the last. Gives the number of its segments.
  HWY_INLINE int Thin(const PaddedPoints& points, int segments)
  {
    constexpr int Stride = 4;
    const int kept = (segments + Stride - 1) / Stride;
    for (int axis = 0; axis < 3; ++axis)
    {
      for (int point = 0; point <= kept; ++point)
      {
        this->drafted.points.axis[axis][point] =
          points.points.axis[axis][std::min(point * Stride, segments)];
      }
    }
    return kept;
  }

  HWY_INLINE void DrawFiblet(const WholeFiblet& fiblet, const PaddedPoints& decoded)
  {
    const BlockView& view = this->tile.views[fiblet.view];
    const int coded = view.Block().codings[fiblet.record].segments;
    const bool isPainted = view.part.scene.paint->IsPerPoint();
    const bool isThinned = view.part.view.coarse && fiblet.coarse == 0 && !isPainted &&
      coded > LaneCount && HasStepsUnderAPixel(view.projection, decoded);
    const int segments = isThinned ? this->Thin(decoded, coded) : fiblet.coarse != 0 ? 1 : coded;
    const PaddedPoints& points = isThinned ? this->drafted : decoded;
    if (isPainted)
    {
      const std::uint32_t* given = view.PointWordsOf(fiblet.record);
      std::copy_n(given, segments, this->pointWords);
      this->pointWords[segments] = static_cast<std::int32_t>(given[coded]);
    }
    for (int first = 0; first < segments; first += LaneCount)
    {
      const Positions start = points.At(first);
      const Positions stop = points.At(first + 1);
      const Projected from = Project(view.projection, start);
      const Projected to = Project(view.projection, stop);
      const Flags used = hn::And(hn::FirstN(FloatTag(), std::min(segments - first, LaneCount)),
        this->TouchTile(from.place, to.place));
      if (hn::AllFalse(FloatTag(), used))
      {
        continue;
      }
      Ints words[2];
      FindWords(view, fiblet.record, stop - start, words);
      isPainted ? this->DrawVector(from.place, to.place, used, words[0], words[1],
                    Painting(view, this->tile, from.pull, to.pull, this->pointWords + first))
                : this->DrawVector(from.place, to.place, used, words[0], words[1], NoPainting());
    }
  }

  HWY_NOINLINE void DrawFiblets(const SegmentList<WholeFiblet>& list)
  {
    const std::span<const std::uint32_t> places = list.In(this->tile.index);
    const auto fibletAt = [&](std::size_t index) {
      return std::bit_cast<WholeFiblet>(
        list.QuadsAt(0)[places[std::min(index, places.size() - 1)]]);
    };
    ForEachDecoded(
      places.size(),
      [&](std::size_t index)
      {
        const WholeFiblet fiblet = fibletAt(index);
        return FibletToDecode{ this->tile.views[fiblet.view].Block(), fiblet.record,
          fiblet.coarse != 0 };
      },
      [&](std::size_t index, const PaddedPoints& points) HWY_ATTR
      { this->DrawFiblet(fibletAt(index), points); });
  }

  Queue queue;
  PaddedPoints drafted;
  std::int32_t pointWords[MaxFibletPoints + LaneCount] = {};
  const RasterTile& tile;
  VisibilityKey* keys;
};

}

void DrawBinKernel(const RasterTile& tile, const SegmentBins& bins)
{
  tile.keys.Samples() == 1 ? TileDrawer<PixelQueue>(tile).Draw(bins)
                           : TileDrawer<SampleQueue>(tile).Draw(bins);
}

void MeasureTileKernel(const RasterTile& tile, DepthPyramid& pyramid)
{
  constexpr int Cell = DepthPyramid::CellPixels;
  const hn::CappedTag<std::uint32_t, std::size_t{ 2 } * Cell> tag;
  const PixelRect& pixels = tile.pixels;
  for (int y = pixels.lowY; y < pixels.highY; y += Cell)
  {
    std::int32_t* cell =
      &pyramid.Cells()[y / Cell * pyramid.GetShape().columns + pixels.lowX / Cell];
    for (int x = pixels.lowX; x < pixels.highX; x += Cell)
    {
      // A cell past the picture's edge has empty keys, and so hides nothing.
      auto least = hn::Set(tag, ~0U);
      for (int row = y; row < std::min(y + Cell, pixels.highY); ++row)
      {
        const auto* words = reinterpret_cast<const std::uint32_t*>(tile.keys.At(x, row));
#if HWY_TARGET == HWY_SCALAR
        for (int word = 1; word < 2 * Cell * tile.keys.Samples(); word += 2)
#else
        for (int word = 0; word < 2 * Cell * tile.keys.Samples(); word += int{ hn::MaxLanes(tag) })
#endif
        {
          least = hn::Min(least, hn::LoadU(tag, words + word));
        }
      }
#if HWY_TARGET != HWY_SCALAR
      least = hn::MinOfLanes(tag, hn::DupOdd(least));
#endif
      *cell++ = ClosenessOf(VisibilityKey{ hn::GetLane(least) } << 32U);
    }
  }
}

}
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tomotract
{

HWY_EXPORT(DrawBinKernel);
HWY_EXPORT(MeasureTileKernel);

void DrawBin(const RasterTile& tile, const SegmentBins& bins)
{
  HWY_DYNAMIC_DISPATCH(DrawBinKernel)(tile, bins);
}

void MeasureTile(const RasterTile& tile, DepthPyramid& pyramid)
{
  HWY_DYNAMIC_DISPATCH(MeasureTileKernel)(tile, pyramid);
}

}
#endif
