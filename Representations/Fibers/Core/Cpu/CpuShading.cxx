#include "Representations/Fibers/Core/Cpu/CpuShading.h"

#include "Common/Core/Parallel.h"

#include <numeric>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Representations/Fibers/Core/Cpu/CpuShading.cxx"
#include <hwy/foreach_target.h>

#include "Representations/Fibers/Core/Cpu/Projection-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tomotract::HWY_NAMESPACE
{
namespace
{

HWY_INLINE Positions Normalized(const Positions& vector, float leastSquare)
{
  return PerRoot(Dot(vector, vector) + Splat(leastSquare)) * vector;
}

/// What lies around a vector of pixels at one scale, as in Shaders/Fibers/Occlusion.glsl. All is
/// scaled by the covered share, which spares a division.
struct Surroundings
{
  HWY_INLINE Floats ShareInFront(Floats distance, Floats pixelSize) const
  {
    const Floats breadth = this->halfCell * pixelSize;
    const Floats lag = hn::MulSub(this->covered, distance, this->mean) *
      PerRoot(hn::MulAdd(breadth, breadth, this->variance));
    const Floats step = Saturated(hn::MulAdd(lag, Splat(1 / 1.8F), Splat(0.7F / 1.8F)));
    return this->covered * step * step * hn::NegMulAdd(step, Splat(2.0F), Splat(3.0F));
  }

  Floats covered;
  Floats mean;
  Floats variance;
  Floats halfCell;
};

/// A row of pixels among the cells of one level, whose values it interpolates.
class CellRow
{
public:
  HWY_INLINE void Start(const DepthMoments& moments, int level, int y)
  {
    const DepthMoments::Level& cells = moments.levels[level];
    this->shift = 2 * (level + 1);
    this->firstX = moments.window.lowX;
    const float place = (static_cast<float>(y - moments.window.lowY) + 0.5F) / this->Size() - 0.5F;
    const int row = static_cast<int>(std::floor(place));
    const Floats share = Splat(place - static_cast<float>(row));
    this->length = cells.Columns() + DepthMoments::Level::Padding + 1;
    this->values.resize(DepthMoments::Channels * this->length + LaneCount);
    for (int channel = 0; channel < DepthMoments::Channels; ++channel)
    {
      const float* rows[2] = { cells.Row(row, channel) - 1, cells.Row(row + 1, channel) - 1 };
      for (std::ptrdiff_t index = 0; index < cells.Columns() + 2; index += LaneCount)
      {
        const Floats lower = hn::LoadU(FloatTag(), rows[0] + index);
        hn::StoreU(hn::MulAdd(share, hn::LoadU(FloatTag(), rows[1] + index) - lower, lower),
          FloatTag(), &this->values[channel * this->length + index]);
      }
    }
  }

  /// Of the pixels from `x` on.
  HWY_INLINE Surroundings At(int x) const
  {
    // Counted from the middle of the cell before the first.
    const int halfway = x - this->firstX + (1 << (this->shift - 1));
    const int first = halfway >> this->shift;
    const Ints offsets = hn::Iota(IntTag(), halfway - (first << this->shift));
    const auto cells = hn::IndicesFromVec(FloatTag(), hn::ShiftRightSame(offsets, this->shift));
    const Floats share =
      (ToFloats(offsets & Splat((1 << this->shift) - 1)) + Splat(0.5F)) * Splat(1 / this->Size());
    const auto channel = [&](int index) HWY_ATTR
    {
      const float* start = &this->values[index * this->length + first];
      const Floats left = hn::TableLookupLanes(hn::LoadU(FloatTag(), start), cells);
      const Floats right = hn::TableLookupLanes(hn::LoadU(FloatTag(), start + 1), cells);
      return hn::MulAdd(share, right - left, left);
    };
    const Floats covered = channel(0);
    const Floats mean = channel(1);
    return { covered, mean, hn::Max(hn::MulSub(covered, channel(2), mean * mean), Splat(1e-30F)),
      covered * Splat(this->Size() / 2) };
  }

private:
  float Size() const { return static_cast<float>(1 << this->shift); }

  int shift = 0;
  int firstX = 0;
  std::ptrdiff_t length = 0;
  std::vector<float> values;
};

HWY_INLINE Positions TangentsOf(const KeyWords& key)
{
  const auto coordinate = [](Ints bytes) HWY_ATTR
  { return hn::MulAdd(ToFloats(bytes & Splat(255)), Splat(0.5F / TangentScale), Splat(-0.5F)); };
  const Floats first = coordinate(key.high);
  const Floats second = coordinate(hn::ShiftRight<24>(key.low));
  const Floats x = first + second;
  const Floats y = first - second;
  const Positions tangent{ x, y, Splat(1.0F) - hn::Abs(x) - hn::Abs(y) };
  // Highlights are a high power of it, so it gets a step of Newton's method.
  const Floats square = Dot(tangent, tangent);
  const Floats rough = PerRoot(square);
  return rough * hn::NegMulAdd(Splat(0.5F) * square * rough, rough, Splat(1.5F)) * tangent;
}

/// As in Shaders/Fibers/Shade.frag.glsl.
HWY_INLINE Positions Lit(
  const FiberLook& look, const KeyWords& key, const Positions& eye, const Positions& halfway)
{
  const Positions tangent = TangentsOf(key);
  const Positions normal = Normalized(eye - Dot(eye, tangent) * tangent, 1e-12F);
  Positions light = Splat(Point{ look.ambient, look.ambient, look.ambient });
  for (const Lamp& lamp : look.lights)
  {
    const Floats along = Dot(tangent, Splat(lamp.direction));
    const Floats across = hn::Max(hn::NegMulAdd(along, along, Splat(1.0F)), Splat(1e-20F));
    const Floats share = Splat(0.44F * look.diffuse) *
      hn::MulAdd(across, PerRoot(across), Dot(normal, Splat(lamp.direction)));
    light = { hn::MulAdd(share, Splat(lamp.color[0]), light.x),
      hn::MulAdd(share, Splat(lamp.color[1]), light.y),
      hn::MulAdd(share, Splat(lamp.color[2]), light.z) };
  }
  const Floats along = Dot(tangent, halfway);
  // Its 32nd power must not become a subnormal number, which would be slow.
  Floats highlight = hn::Max(hn::NegMulAdd(along, along, Splat(1.0F)), Splat(0.5F));
  for (int squaring = 0; squaring < 5; ++squaring)
  {
    highlight *= highlight;
  }
  const Positions base =
    look.color == FiberLook::Color::Solid ? Splat(look.solidColor) : UnpackColors(key.low);
  const auto channel = [&](Floats lit, int index) HWY_ATTR
  {
    return hn::MulAdd(hn::Max(Splat(1.0F) - lit, Splat(0.0F)),
      highlight * Splat(look.specular * look.lights[0].color[index]), lit);
  };
  return { channel(base.x * light.x, 0), channel(base.y * light.y, 1),
    channel(base.z * light.z, 2) };
}

}

/// Fills the rows from `firstY` up to `endY` of the pixels of `area`.
void ShadeRows(const DrawnKeys& keys, const DepthMoments& moments, const ShadingTerms& terms,
  const FiberLook& look, const PixelRect& area, int firstY, int endY, LayerPixel* pixels)
{
  constexpr float Strengths[DepthMoments::Levels] = { 0.3F, 0.55F, 0.7F };
  CellRow cells[DepthMoments::Levels];
  const int firstX = area.lowX / LaneCount * LaneCount;
  std::vector<LayerPixel> line(area.highX - firstX + LaneCount);
  for (int y = firstY; y < endY; ++y)
  {
    for (int level = 0; look.occlusion && level < DepthMoments::Levels; ++level)
    {
      cells[level].Start(moments, level, y);
    }
    for (int x = firstX; x < area.highX; x += LaneCount)
    {
      VisibilityKey sorted[MaxSamples * LaneCount];
      const int samples = keys.image.Samples();
      const VisibilityKey* found = BySample(keys.image.At(x, y), samples, sorted);
      if (std::accumulate(found, found + std::ptrdiff_t{ samples } * LaneCount, VisibilityKey{ 0 },
            std::bit_or()) == 0)
      {
        std::fill_n(&line[x - firstX], LaneCount, LayerPixel{});
        continue;
      }
      Surroundings around[DepthMoments::Levels] = {};
      for (int level = 0; look.occlusion && level < DepthMoments::Levels; ++level)
      {
        around[level] = cells[level].At(x);
      }
      const Floats columns = hn::Iota(FloatTag(), static_cast<float>(x) + 0.5F);
      const Positions eye = Normalized(
        { hn::MulAdd(columns, Splat(terms.eye[0]), Splat(terms.eye[2])),
          Splat((static_cast<float>(y) + 0.5F) * terms.eye[1] + terms.eye[3]), Splat(1.0F) },
        0);
      const Positions halfway = Normalized(eye + Splat(look.lights[0].direction), 1e-12F);
      Positions sums = Splat(Point{});
      Floats count = Splat(0.0F);
      Ints closest = Splat(0);
      for (std::ptrdiff_t sample = 0; sample < samples; ++sample)
      {
        const KeyWords key(found + sample * LaneCount);
        const Flags isSet = key.AreSet();
        Positions lit = Lit(look, key, eye, halfway);
        if (look.occlusion)
        {
          const Floats distance = key.Distances(terms.distance);
          const Floats size = hn::MulAdd(distance, Splat(terms.pixel[0]), Splat(terms.pixel[1]));
          Floats open = Splat(1.72F);
          HWY_UNROLL(3)
          for (int level = 0; level < DepthMoments::Levels; ++level)
          {
            open *= hn::NegMulAdd(
              Splat(Strengths[level]), around[level].ShareInFront(distance, size), Splat(1.0F));
          }
          lit = hn::Min(open, Splat(1.0F)) * lit;
        }
        const auto shown = [isSet](Floats value) HWY_ATTR
        { return hn::IfThenElseZero(isSet, Saturated(value)); };
        sums = sums + Positions{ shown(lit.x), shown(lit.y), shown(lit.z) };
        count += shown(Splat(1.0F));
        closest = hn::Max(closest, key.Levels());
      }
      hn::StoreInterleaved2(PackColors(Splat(1.0F) / hn::Max(count, Splat(1.0F)) * sums) |
          hn::ShiftLeft<24>(RoundSmall(count)),
        closest, IntTag(), reinterpret_cast<std::int32_t*>(&line[x - firstX]));
    }
    std::copy_n(&line[area.lowX - firstX], area.Width(),
      pixels + static_cast<std::ptrdiff_t>(y - area.lowY) * area.Width());
  }
}

/// A pixel takes the nearest key in a disk around it, as in Shaders/Fibers/Widen.frag.glsl.
void WidenRow(const KeyImage& keys, int width, const PixelRect& area, int y, KeyImage& widened)
{
  const hn::CappedTag<VisibilityKey, 8> tag;
  const std::size_t lanes = hn::Lanes(tag);
  const std::size_t samples = keys.Samples();
  const std::size_t count = area.Width() * samples;
  const float middle = 0.5F * static_cast<float>(width - 1);
  const float radius = 0.5F * static_cast<float>(width) - 0.15F;
  const int first = area.lowX - width / 2;
  const int end = first + area.Width() + width;
  std::vector<VisibilityKey> source((end - first) * samples + lanes);
  std::vector<VisibilityKey> greatest(count + lanes);
  for (int row = 0; row < width; ++row)
  {
    const int line = std::clamp(y - width / 2 + row, 0, keys.Height() - 1);
    VisibilityKey* next = source.data();
    for (int x = first; x < end;)
    {
      // Pixels past the ends repeat those.
      const int from = std::clamp(x, 0, keys.Width() - 1);
      const int run = from == x ? std::min(end, keys.Width()) - x : 1;
      next = std::copy(keys.At(from, line), keys.At(from + run, line), next);
      x += run;
    }
    const float height = static_cast<float>(row) - middle;
    const auto inset =
      static_cast<int>(std::ceil(middle - std::sqrt(radius * radius - height * height)));
    for (std::size_t index = 0; index < count; index += lanes)
    {
      auto best = hn::LoadU(tag, &greatest[index]);
      for (int column = inset; column < width - inset; ++column)
      {
        best = hn::Max(best, hn::LoadU(tag, &source[index + column * samples]));
      }
      hn::StoreU(best, tag, &greatest[index]);
    }
  }
  std::copy_n(greatest.begin(), count, widened.At(area.lowX, y));
}

}
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tomotract
{

HWY_EXPORT(ShadeRows);
HWY_EXPORT(WidenRow);

DrawnKeys CpuShading::Widen(const DrawnKeys& keys, int lineWidth)
{
  const KeyImage& thin = keys.image;
  if (!this->widened.Resize(thin.Width(), thin.Height(), thin.Samples()))
  {
    this->widened.Clear(this->widenedArea);
  }
  const PixelRect area = this->widenedArea =
    Intersection(keys.covered.Grown(lineWidth / 2), thin.Pixels());
  ForEach(area.Height(),
    [&](std::size_t row)
    {
      HWY_DYNAMIC_DISPATCH(WidenRow)
      (thin, lineWidth, area, area.lowY + static_cast<int>(row), this->widened);
    });
  return { this->widened, area };
}

PixelRect CpuShading::Shade(const DrawnKeys& thin, const FiberCamera& camera, const FiberLook& look)
{
  if (thin.covered.IsEmpty())
  {
    return {};
  }
  const DrawnKeys keys = look.lineWidth > 1 ? this->Widen(thin, look.lineWidth) : thin;
  const ShadingTerms terms(camera);
  if (look.occlusion)
  {
    this->moments.Measure(keys, terms);
  }
  const PixelRect area = Intersection(keys.covered, camera.Viewport());
  this->pixels.resize(std::max(this->pixels.size(), area.Area()));
  ForRuns(area.Height(),
    [&](std::size_t first, std::size_t end)
    {
      HWY_DYNAMIC_DISPATCH(ShadeRows)
      (keys, this->moments, terms, look, area, area.lowY + static_cast<int>(first),
        area.lowY + static_cast<int>(end), this->pixels.data());
    });
  return area.Moved(-camera.viewCorner[0], -camera.viewCorner[1]);
}

}
#endif
