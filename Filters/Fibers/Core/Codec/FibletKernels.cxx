#include "Fibers/Core/Codec/FibletKernels.h"

#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Fibers/Core/Codec/FibletKernels.cxx"
#include <hwy/foreach_target.h>

#include "Fibers/Core/Codec/FibletDecoder-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tomotract::HWY_NAMESPACE
{
namespace
{

struct Vectors
{
  Floats x;
  Floats y;
  Floats z;
};

HWY_INLINE Vectors operator-(const Vectors& a, const Vectors& b)
{
  return { a.x - b.x, a.y - b.y, a.z - b.z };
}

HWY_INLINE Floats Dot(const Vectors& a, const Vectors& b)
{
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

HWY_INLINE Floats Clamp(Floats value, float low, float high)
{
  return hn::Min(hn::Max(value, Splat(low)), Splat(high));
}

/// The stereographic projection of a vector's direction. Always finite.
HWY_INLINE void Project(const Vectors& vector, Floats length, Floats& s, Floats& t)
{
  const Floats inverse =
    Splat(1.0F) / hn::Max(length + vector.z, length * Splat(1e-3F) + Splat(1e-30F));
  s = vector.x * inverse;
  t = vector.y * inverse;
}

/// Up to one fiblet a lane. Aiming is serial along a fiblet, but fiblets are independent.
class TurnSearch
{
public:
  HWY_INLINE TurnSearch(std::span<const Point> points, std::span<FibletDraft> laneDrafts)
    : drafts(laneDrafts)
  {
    HWY_ALIGN std::int32_t firsts[LaneCount];
    HWY_ALIGN float frames[3][3][LaneCount];
    for (int lane = 0; lane < LaneCount; ++lane)
    {
      const FibletDraft& draft = this->drafts[std::min<std::size_t>(lane, this->drafts.size() - 1)];
      const int segments = draft.coding.segments;
      const ChordFrame frame = MakeChordFrame(points[draft.first], points[draft.first + segments]);
      for (int entry = 0; entry < 9; ++entry)
      {
        frames[entry / 3][entry % 3][lane] = frame[entry / 3][entry % 3];
      }
      firsts[lane] = static_cast<std::int32_t>(3 * draft.first);
      this->coded[lane] = segments - 1;
      this->mostCoded = std::max(this->mostCoded, segments - 1);
    }

    const Ints first = hn::Load(IntTag(), firsts);
    const Ints last = hn::Load(IntTag(), this->coded);
    const Vectors anchor = Gather(points, first);
    for (int index = 1; index <= this->mostCoded; ++index)
    {
      const Vectors offset =
        Gather(points, first + hn::Min(Splat(index), last) * Splat(3)) - anchor;
      this->local[index] = { Dot(offset, Load(frames[0])), Dot(offset, Load(frames[1])),
        Dot(offset, Load(frames[2])) };
    }
  }

  HWY_INLINE void ChooseStepsAndAngles(float tolerance)
  {
    const Ints last = hn::Load(IntTag(), this->coded);
    Floats total = hn::Sqrt(Dot(this->local[1], this->local[1]));
    Floats s;
    Floats t;
    Project(this->local[1], total, s, t);
    // The first direction must fit a byte.
    Floats angle = hn::Max(hn::Abs(s), hn::Abs(t)) * Splat(1.0F / 127);
    for (int index = 2; index <= this->mostCoded; ++index)
    {
      const Vectors segment = this->local[index] - this->local[index - 1];
      const Floats length = hn::Sqrt(Dot(segment, segment));
      const Floats lastS = s;
      const Floats lastT = t;
      Project(segment, length, s, t);
      // Four bits reach to 7. The rest is room to correct the error of the step before.
      const Floats turn = hn::Max(hn::Abs(s - lastS), hn::Abs(t - lastT)) * Splat(1 / 6.5F);
      const auto active = hn::RebindMask(FloatTag(), last > Splat(index - 1));
      angle = hn::Max(angle, hn::IfThenElseZero(active, turn));
      total += length;
    }
    angle = Clamp(hn::Ceil(angle * Splat(1 / AngleUnit)), 1, 256) * Splat(AngleUnit);
    // Rounded directions zigzag about the fiber, and would fall behind it at its own step.
    const Floats step = total / ToFloats(last) * (Splat(1.0F) + angle * angle * Splat(2.0F / 3));
    hn::Store(angle, FloatTag(), this->angles);
    hn::Store(step, FloatTag(), this->steps);
    for (std::size_t lane = 0; lane < this->drafts.size(); ++lane)
    {
      FibletCoding& coding = this->drafts[lane].coding;
      coding.code = FibletCode::Turn;
      coding.angle = static_cast<std::uint8_t>(this->angles[lane] / AngleUnit - 1);
      coding.step = static_cast<std::uint16_t>(StepFloat::Nearest(this->steps[lane] / tolerance));
      this->steps[lane] = StepFloat::Value(coding.step) * tolerance;
    }
  }

  /// Aims each step from the decoded point, so that errors do not add up.
  HWY_INLINE void ChooseCodes()
  {
    const Floats angle = hn::Load(FloatTag(), this->angles);
    const Floats perAngle = Splat(1.0F) / angle;
    const Floats unit = hn::Load(FloatTag(), this->steps) * Splat(1 / DirectionScale);
    const Floats zero = hn::Zero(FloatTag());
    Vectors sum = { zero, zero, zero };
    Floats u = zero;
    Floats v = zero;
    HWY_ALIGN std::int32_t codes[MaxFibletPoints][LaneCount];
    for (int index = 1; index <= this->mostCoded; ++index)
    {
      const Vectors aim = this->local[index] - Vectors{ sum.x * unit, sum.y * unit, sum.z * unit };
      Floats s;
      Floats t;
      Project(aim, hn::Sqrt(Dot(aim, aim)), s, t);
      const float reach = index == 1 ? 128 : 8;
      const Floats turnU = hn::Round(Clamp(s * perAngle - u, -reach, reach - 1));
      const Floats turnV = hn::Round(Clamp(t * perAngle - v, -reach, reach - 1));
      if (index == 1)
      {
        hn::Store(hn::NearestInt(turnU), IntTag(), codes[0]);
        hn::Store(hn::NearestInt(turnV), IntTag(), codes[1]);
      }
      else
      {
        hn::Store(
          hn::NearestInt(turnU + turnV * Splat(16.0F) + Splat(136.0F)), IntTag(), codes[index]);
      }
      u += turnU;
      v += turnV;
      Ints x;
      Ints y;
      Ints z;
      Unproject(u * angle, v * angle, x, y, z);
      sum = { sum.x + ToFloats(x), sum.y + ToFloats(y), sum.z + ToFloats(z) };
    }
    for (std::size_t lane = 0; lane < this->drafts.size(); ++lane)
    {
      std::uint8_t* target = this->drafts[lane].codes;
      for (int index = 0, last = this->coded[lane]; index <= last; ++index)
      {
        // NOLINTNEXTLINE(clang-analyzer-core.uninitialized.Assign): the vector stores filled it.
        target[index] = static_cast<std::uint8_t>(codes[index][lane]);
      }
    }
  }

private:
  static HWY_INLINE Vectors Gather(std::span<const Point> points, Ints index)
  {
    const float* base = points.front().data();
    return { hn::GatherIndex(FloatTag(), base, index), hn::GatherIndex(FloatTag(), base + 1, index),
      hn::GatherIndex(FloatTag(), base + 2, index) };
  }

  static HWY_INLINE Vectors Load(const float (&axes)[3][LaneCount])
  {
    return { hn::Load(FloatTag(), axes[0]), hn::Load(FloatTag(), axes[1]),
      hn::Load(FloatTag(), axes[2]) };
  }

  /// The points in the chord's frame. A lane repeats its last coded point.
  Vectors local[MaxFibletPoints];
  HWY_ALIGN std::int32_t coded[LaneCount];
  HWY_ALIGN float angles[LaneCount];
  HWY_ALIGN float steps[LaneCount];
  std::span<FibletDraft> drafts;
  int mostCoded = 0;
};

HWY_INLINE Vectors LoadPoints(const Point* points)
{
  Vectors loaded;
  hn::LoadInterleaved3(FloatTag(), points->data(), loaded.x, loaded.y, loaded.z);
  return loaded;
}

HWY_INLINE Vectors Splat(const Point& point)
{
  return { hn::Set(FloatTag(), point[0]), hn::Set(FloatTag(), point[1]),
    hn::Set(FloatTag(), point[2]) };
}

HWY_INLINE float Greatest(Floats values)
{
  return hn::GetLane(hn::MaxOfLanes(FloatTag(), values));
}

HWY_INLINE float Least(Floats values)
{
  return hn::GetLane(hn::MinOfLanes(FloatTag(), values));
}

}

void SearchTurnsKernel(
  std::span<const Point> points, float tolerance, std::span<FibletDraft> drafts)
{
  for (std::size_t first = 0; first < drafts.size(); first += LaneCount)
  {
    TurnSearch search(
      points, drafts.subspan(first, std::min<std::size_t>(LaneCount, drafts.size() - first)));
    search.ChooseStepsAndAngles(tolerance);
    search.ChooseCodes();
  }
}

DraftMeasures MeasureDraftKernel(
  std::span<const Point> points, float tolerance, const FibletDraft& draft)
{
  const int segments = draft.coding.segments;
  const Point* original = &points[draft.first];
  Point padded[MaxFibletPoints + 1];
  if (points.size() - draft.first < std::size(padded))
  {
    std::fill(std::copy_n(original, segments + 1, padded), std::end(padded), Point{});
    original = padded;
  }
  const FibletAnchor anchors[2] = { { original[0], 0 }, { original[segments], 0 } };
  FibletPoints decoded;
  DecodePoints({ anchors, &draft.coding, draft.codes, tolerance }, decoded);

  const Vectors start = Splat(original[0]);
  const Vectors end = Splat(original[segments]);
  const Vectors chord = end - start;
  const Floats perChord =
    hn::Set(FloatTag(), 1) / (Dot(chord, chord) + hn::Set(FloatTag(), 1e-30F));
  Floats error = hn::Zero(FloatTag());
  Floats radius = error;
  Vectors low = end;
  Vectors high = end;
  HWY_ALIGN float lengths[MaxFibletPoints] = {};
  for (int first = 0; first < segments; first += LaneCount)
  {
    const auto active = hn::FirstN(FloatTag(), segments - first);
    const Vectors point = {
      hn::IfThenElse(active, hn::Load(FloatTag(), decoded.axis[0] + first), start.x),
      hn::IfThenElse(active, hn::Load(FloatTag(), decoded.axis[1] + first), start.y),
      hn::IfThenElse(active, hn::Load(FloatTag(), decoded.axis[2] + first), start.z),
    };
    const Vectors truth = LoadPoints(original + first);
    const Vectors miss = point - truth;
    error = hn::Max(error, hn::IfThenElseZero(active, Dot(miss, miss)));

    const Vectors offset = point - start;
    const Floats along = Clamp(Dot(offset, chord) * perChord, 0, 1);
    const Vectors across = offset - Vectors{ chord.x * along, chord.y * along, chord.z * along };
    radius = hn::Max(radius, Dot(across, across));

    const Vectors segment = LoadPoints(original + first + 1) - truth;
    hn::Store(
      hn::IfThenElseZero(active, hn::Sqrt(Dot(segment, segment))), FloatTag(), lengths + first);
    low = { hn::Min(low.x, point.x), hn::Min(low.y, point.y), hn::Min(low.z, point.z) };
    high = { hn::Max(high.x, point.x), hn::Max(high.y, point.y), hn::Max(high.z, point.z) };
  }

  // A fixed order of additions, whatever the width of the vectors.
  double sums[4] = {};
  for (int index = 0; index < MaxFibletPoints; index += 4)
  {
    for (int part = 0; part < 4; ++part)
    {
      sums[part] += lengths[index + part];
    }
  }
  return { std::sqrt(Greatest(error)), std::sqrt(Greatest(radius)),
    sums[0] + sums[1] + sums[2] + sums[3],
    { { Least(low.x), Least(low.y), Least(low.z) },
      { Greatest(high.x), Greatest(high.y), Greatest(high.z) } } };
}

bool AreWithinLimitsKernel(std::span<const Point> points)
{
  // Compared as integers, infinities and NaNs are greater than every finite magnitude.
  std::int32_t greatest = 0;
  const auto* coordinates = reinterpret_cast<const float*>(points.data());
  for (std::size_t index = 0; index < 3 * points.size(); ++index)
  {
    greatest = std::max(greatest, std::bit_cast<std::int32_t>(coordinates[index]) & 0x7FFFFFFF);
  }
  return greatest <= std::bit_cast<std::int32_t>(MaxCoordinate);
}

void DecodeFibletKernel(const FibletRef& fiblet, FibletPoints& points)
{
  DecodePoints(fiblet, points);
}

}
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tomotract
{

HWY_EXPORT(SearchTurnsKernel);
HWY_EXPORT(MeasureDraftKernel);
HWY_EXPORT(AreWithinLimitsKernel);
HWY_EXPORT(DecodeFibletKernel);

void SearchTurns(std::span<const Point> points, float tolerance, std::span<FibletDraft> drafts)
{
  HWY_DYNAMIC_DISPATCH(SearchTurnsKernel)(points, tolerance, drafts);
}

DraftMeasures MeasureDraft(std::span<const Point> points, float tolerance, const FibletDraft& draft)
{
  return HWY_DYNAMIC_DISPATCH(MeasureDraftKernel)(points, tolerance, draft);
}

bool AreWithinLimits(std::span<const Point> points)
{
  return HWY_DYNAMIC_DISPATCH(AreWithinLimitsKernel)(points);
}

void DecodeFiblet(const FibletRef& fiblet, FibletPoints& points)
{
  HWY_DYNAMIC_DISPATCH(DecodeFibletKernel)(fiblet, points);
}

}
#endif
