#include "Representations/Fibers/Core/Cpu/FibletRaster.h"

#include <cstring>
#include <numeric>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Representations/Fibers/Core/Cpu/FibletRaster.cxx"
#include <hwy/foreach_target.h>

#include "Representations/Fibers/Core/Cpu/Fragments-inl.h"

#include <hwy/cache_control.h>

HWY_BEFORE_NAMESPACE();
namespace tomotract::HWY_NAMESPACE
{
namespace
{

/// Points on the screen: column, row, closeness, one over the weight, and the place on the fiblet.
/// With room for a vector that starts at the last of them.
struct ScreenPoints
{
  void NumberPlaces() { std::iota(std::begin(this->values[4]), std::end(this->values[4]), 0.0F); }

  alignas(64) float values[5][MaxFibletPoints + 16] = {};
};

template <FiberPaint::Kind PaintKind>
class FibletDrawer
{
public:
  explicit FibletDrawer(const RasterTile& rasterTile)
    : tile(rasterTile)
    , queue(rasterTile.keys)
  {
    this->screen.NumberPlaces();
  }

  HWY_INLINE void Draw(const FibletJob& job)
  {
    const FibletRef fiblet = this->tile.store.Block(job.block).Fiblet(job.record);
    this->segments = job.coarse ? 1 : fiblet.coding->segments;
    if (this->segments == 1)
    {
      for (int axis = 0; axis < 3; ++axis)
      {
        this->model.points.axis[axis][0] = fiblet.anchors[0].point[axis];
        this->model.points.axis[axis][1] = fiblet.anchors[1].point[axis];
      }
    }
    else
    {
      DecodePoints(fiblet, this->model.points);
    }
    this->LoadPaint(job.block, *fiblet.coding);
    this->toggles =
      job.cut ? this->tile.mask.blocks[job.block].Toggles(job.record) : std::span<const float>();

    if (HWY_LIKELY(this->Project()))
    {
      this->DrawSegments(&this->screen.values[0][1], &this->words[1]);
    }
    else
    {
      this->ClipToNearPlane();
      this->DrawSegments(&this->clippedEnds.values[0][0], this->clippedEndWords);
      this->screen.NumberPlaces();
    }
  }

  void Finish() { this->queue.Flush(); }

private:
  static constexpr bool PerPoint =
    PaintKind == FiberPaint::Kind::PointColors || PaintKind == FiberPaint::Kind::PointPlaces;
  static constexpr std::ptrdiff_t Plane = std::size(ScreenPoints{}.values[0]);

  HWY_INLINE void LoadPaint(std::size_t block, const FibletCoding& coding)
  {
    const std::vector<std::uint32_t>& all = this->tile.paint.words;
    if constexpr (PaintKind == FiberPaint::Kind::FiberColors)
    {
      this->fiberColor = all[this->tile.store.FirstFiber(block) + coding.fiber] & PaintMask;
    }
    else if constexpr (PerPoint)
    {
      const FibletStore& store = this->tile.store;
      const std::uint32_t* first =
        &all[this->tile.paint.firstWords[store.FirstFiber(block) + coding.fiber] +
          coding.firstPoint - store.Block(block).starts[coding.fiber].point];
      std::memcpy(this->words, first, sizeof(std::uint32_t) * this->segments);
      this->words[this->segments] = static_cast<std::int32_t>(first[coding.segments]);
    }
  }

  HWY_INLINE Positions ModelPoints(int first) const
  {
    const float* start = &this->model.points.axis[0][0] + first;
    return { hn::LoadU(FloatTag(), start), hn::LoadU(FloatTag(), start + MaxFibletPoints),
      hn::LoadU(FloatTag(), start + std::ptrdiff_t{ 2 } * MaxFibletPoints) };
  }

  /// False if a point is on the eye's side of the near plane.
  HWY_INLINE bool Project()
  {
    const auto& forms = this->tile.projection.forms;
    Flags tooNear = hn::FirstN(FloatTag(), 0);
    for (int first = 0; first <= this->segments; first += LaneCount)
    {
      const Positions point = this->ModelPoints(first);
      const Floats weight = Evaluate(forms[ScreenProjection::Weight], point);
      const Floats closeness = Evaluate(forms[ScreenProjection::Closeness], point);
      const Floats perWeight = Splat(1.0F) / weight;
      hn::Store(Evaluate(forms[0], point) * perWeight, FloatTag(), this->screen.values[0] + first);
      hn::Store(Evaluate(forms[1], point) * perWeight, FloatTag(), this->screen.values[1] + first);
      hn::Store(closeness * perWeight, FloatTag(), this->screen.values[2] + first);
      hn::Store(perWeight, FloatTag(), this->screen.values[3] + first);
      tooNear = hn::Or(
        tooNear, hn::And(closeness > weight, hn::FirstN(FloatTag(), this->segments + 1 - first)));
    }
    return hn::AllFalse(FloatTag(), tooNear);
  }

  /// Gives each segment ends of its own. One that is wholly cut away gets no length.
  HWY_NOINLINE void ClipToNearPlane()
  {
    using Homogeneous = std::array<double, 4>;
    const auto project = [this](int index)
    {
      const Point point = this->model.points[index];
      Homogeneous result{};
      for (int row = 0; row < 4; ++row)
      {
        const std::array<float, 4>& form = this->tile.projection.forms[row];
        result[row] = double{ form[0] } * point[0] + double{ form[1] } * point[1] +
          double{ form[2] } * point[2] + form[3];
      }
      return result;
    };
    for (int index = 0; index < this->segments; ++index)
    {
      const Homogeneous ends[2] = { project(index), project(index + 1) };
      const double margins[2] = { ends[0][3] - ends[0][2], ends[1][3] - ends[1][2] };
      const std::int32_t endWords[2] = { this->words[index], this->words[index + 1] };
      const bool gone = margins[0] < 0 && margins[1] < 0;
      for (int end = 0; end < 2; ++end)
      {
        const double share =
          margins[end] < 0 && !gone ? margins[end] / (margins[end] - margins[1 - end]) : 0;
        const double weight = std::lerp(ends[end][3], ends[1 - end][3], share);
        ScreenPoints& target = end == 0 ? this->screen : this->clippedEnds;
        for (int row = 0; row < 4; ++row)
        {
          const double value = row == 3 ? 1 : std::lerp(ends[end][row], ends[1 - end][row], share);
          target.values[row][index] = gone ? 0 : static_cast<float>(value / weight);
        }
        target.values[4][index] = static_cast<float>(index + (end == 0 ? share : 1 - share));
        (end == 0 ? this->words : this->clippedEndWords)[index] =
          MixWords(endWords[end], endWords[1 - end], static_cast<float>(share));
      }
    }
  }

  static std::int32_t MixWords(std::int32_t from, std::int32_t to, float share)
  {
    if (PaintKind == FiberPaint::Kind::PointPlaces && share > 0)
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
    return share > 0 ? mixed : from;
  }

  HWY_INLINE Ints PaintBetween(Ints from, Ints to, Floats share) const
  {
    if constexpr (PaintKind == FiberPaint::Kind::PointPlaces)
    {
      const std::vector<std::uint32_t>& palette = this->tile.paint.palette;
      const int steps = static_cast<int>(palette.size()) - FiberPaint::PaletteExtras;
      const Floats start = hn::BitCast(FloatTag(), from);
      const Floats place = hn::MulAdd(share, hn::BitCast(FloatTag(), to) - start, start);
      const Ints step = hn::ConvertTo(IntTag(), place * Splat(static_cast<float>(steps)));
      Ints index = hn::Min(hn::Max(step, Splat(0)), Splat(steps - 1)) + Splat(1);
      index = hn::IfThenZeroElse(hn::RebindMask(IntTag(), place < Splat(0.0F)), index);
      index =
        hn::IfThenElse(hn::RebindMask(IntTag(), place > Splat(1.0F)), Splat(steps + 1), index);
      index = hn::IfThenElse(hn::RebindMask(IntTag(), hn::IsNaN(place)), Splat(steps + 2), index);
      return hn::GatherIndex(
               IntTag(), reinterpret_cast<const std::int32_t*>(palette.data()), index) &
        Splat(static_cast<std::int32_t>(PaintMask));
    }
    else
    {
      Ints mixed = Splat(0);
      for (int shift = 0; shift < 24; shift += 8)
      {
        const Floats start = ToFloats(hn::ShiftRightSame(from, shift) & Splat(255));
        const Floats stop = ToFloats(hn::ShiftRightSame(to, shift) & Splat(255));
        mixed |= hn::ShiftLeftSame(hn::NearestInt(hn::MulAdd(share, stop - start, start)), shift);
      }
      return mixed;
    }
  }

  static HWY_INLINE Positions LoadScreen(const float* columns)
  {
    return { hn::LoadU(FloatTag(), columns), hn::LoadU(FloatTag(), columns + Plane),
      hn::LoadU(FloatTag(), columns + 2 * Plane) };
  }

  /// From a share of the way on the screen to one of the way in space.
  HWY_INLINE Floats InSpace(Floats share, int first, const float* ends) const
  {
    const Floats startPull =
      (Splat(1.0F) - share) * hn::LoadU(FloatTag(), this->screen.values[3] + first);
    const Floats stopPull = share * hn::LoadU(FloatTag(), ends + 3 * Plane + first);
    return stopPull / (startPull + stopPull);
  }

  HWY_INLINE Flags IsKept(Floats share, int first, const float* ends) const
  {
    const Floats start = hn::LoadU(FloatTag(), this->screen.values[4] + first);
    const Floats place = hn::MulAdd(this->InSpace(share, first, ends),
      hn::LoadU(FloatTag(), ends + 4 * Plane + first) - start, start);
    Flags kept = hn::FirstN(FloatTag(), 0);
    for (const float toggle : this->toggles)
    {
      kept = hn::Xor(kept, place >= Splat(toggle));
    }
    return kept;
  }

  /// Segments start at `screen` and `words`, and end at the same places of `ends` and `endWords`.
  HWY_INLINE void DrawSegments(const float* ends, const std::int32_t* endWords)
  {
    for (int first = 0; first < this->segments; first += LaneCount)
    {
      const Positions from = LoadScreen(this->screen.values[0] + first);
      const Positions to = LoadScreen(ends + first);
      LineWalk walk(from, to, hn::FirstN(FloatTag(), this->segments - first), this->tile.pixels,
        this->tile.stride);
      if (walk.IsDone())
      {
        continue;
      }
      const Positions start = this->ModelPoints(first);
      const Positions stop = this->ModelPoints(first + 1);
      Ints highWord;
      Ints lowWord;
      PackTangent({ stop.x - start.x, stop.y - start.y, stop.z - start.z }, highWord, lowWord);
      lowWord = hn::ShiftLeft<24>(lowWord) | Splat(static_cast<std::int32_t>(this->fiberColor));
      do
      {
        Ints pixel;
        Floats share;
        Flags inside = walk.Step(pixel, share);
        const Floats closeness = hn::MulAdd(share, to.z - from.z, from.z);
        const Ints level = hn::NearestInt(hn::MulAdd(
          hn::Min(closeness, Splat(1.0F)), Splat(float{ MaxCloseness - 1 }), Splat(1.0F)));
        Ints paint = Splat(0);
        if constexpr (PerPoint)
        {
          paint = this->PaintBetween(hn::LoadU(IntTag(), this->words + first),
            hn::LoadU(IntTag(), endWords + first), this->InSpace(share, first, ends));
        }
        if (HWY_UNLIKELY(!this->toggles.empty()))
        {
          inside = hn::And(inside, this->IsKept(share, first, ends));
        }
        this->queue.Push(hn::And(inside, closeness >= Splat(0.0F)), pixel,
          hn::ShiftLeft<8>(level) | highWord, lowWord | paint);
      } while (!walk.IsDone());
      this->queue.MakeRoom();
    }
  }

  struct
  {
    FibletPoints points{};
    /// The last vector of segment ends reads one value past the points.
    float padding = 0;
  } model;
  ScreenPoints screen;
  ScreenPoints clippedEnds;
  std::int32_t words[Plane] = {};
  std::int32_t clippedEndWords[Plane] = {};
  const RasterTile& tile;
  FragmentQueue queue;
  /// Empty unless the fiblet is cut.
  std::span<const float> toggles;
  std::uint32_t fiberColor = 0;
  int segments = 0;
};

template <FiberPaint::Kind PaintKind>
void DrawAll(const RasterTile& tile, std::span<const FibletJob> jobs)
{
  // A tile's fiblets lie all over memory. A record is fetched first, as it says where its codes
  // are.
  constexpr std::size_t recordLead = 8;
  constexpr std::size_t codeLead = 4;
  FibletDrawer<PaintKind> drawer(tile);
  for (std::size_t index = 0; index < jobs.size(); ++index)
  {
    if (index + recordLead < jobs.size())
    {
      const FibletJob& later = jobs[index + recordLead];
      const FibletBlock& block = tile.store.Block(later.block);
      hwy::Prefetch(&block.anchors[later.record]);
      hwy::Prefetch(&block.anchors[later.record + 1]);
      hwy::Prefetch(&block.codings[later.record]);
      const FibletJob& sooner = jobs[index + codeLead];
      const std::uint8_t* codes = tile.store.Block(sooner.block).Fiblet(sooner.record).codes;
      hwy::Prefetch(codes);
      hwy::Prefetch(codes + MaxFibletSegments);
    }
    drawer.Draw(jobs[index]);
  }
  drawer.Finish();
}

}

void DrawFibletsKernel(const RasterTile& tile, std::span<const FibletJob> jobs)
{
  switch (tile.paint.kind)
  {
    case FiberPaint::Kind::None:
      return DrawAll<FiberPaint::Kind::None>(tile, jobs);
    case FiberPaint::Kind::FiberColors:
      return DrawAll<FiberPaint::Kind::FiberColors>(tile, jobs);
    case FiberPaint::Kind::PointColors:
      return DrawAll<FiberPaint::Kind::PointColors>(tile, jobs);
    case FiberPaint::Kind::PointPlaces:
      return DrawAll<FiberPaint::Kind::PointPlaces>(tile, jobs);
  }
}

}
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tomotract
{

HWY_EXPORT(DrawFibletsKernel);

void DrawFiblets(const RasterTile& tile, std::span<const FibletJob> jobs)
{
  HWY_DYNAMIC_DISPATCH(DrawFibletsKernel)(tile, jobs);
}

}
#endif
