// Colors and lights the hits of a packet, compiled once for each instruction set.
// Shaders/Tubes/Shading.glsl and Shadows.glsl do the same for one ray.
#if defined(TOMOTRACT_TUBE_SHADING_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TOMOTRACT_TUBE_SHADING_INL_H
#undef TOMOTRACT_TUBE_SHADING_INL_H
#else
#define TOMOTRACT_TUBE_SHADING_INL_H
#endif

#include "Representations/Tubes/Core/Cpu/Packet-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tomotract::tubes::HWY_NAMESPACE
{

/// Reads the coarse distances. All lengths are in its cells.
class Surroundings
{
public:
  HWY_INLINE Surroundings(const CoarseDistances& field, const Vectors& hits)
    : places(All(1 / field.cell) * (hits - All(field.corner)))
    , grid(field)
  {
  }

  /// After Evans: what is nearer to a point above the surface than the surface is, occludes it.
  /// Thin tubes count for less, the farther away they are.
  HWY_INLINE Floats Openness(const Vectors& normal) const
  {
    Floats open = All(1);
    for (const float height : { 1.5F, 3.0F, 6.0F, 12.0F })
    {
      const Floats distance = this->DistanceAt(Along(this->places, All(height), normal));
      const Floats crowding = Saturate(All(1) - distance * All(1 / height));
      const float weight =
        0.24F * std::min(std::sqrt(std::sqrt(4 * this->grid.width / height)), 1.0F);
      open = open * hn::NegMulAdd(crowding * crowding * crowding, All(weight), All(1));
    }
    return open;
  }

  /// The share of a light that arrives, where each tube is a haze about two cells wide.
  HWY_INLINE Floats Sunlight(const Vectors& normal, const Point& towardLight, Mask isLit) const
  {
    const Vectors start = this->places + normal;
    const float density = std::min(this->grid.width, 2.0F) / 2;
    Floats light = All(1);
    Floats way = All(1);
    for (int step = 0; step < 40 && !None(isLit); ++step)
    {
      const Floats distance = this->DistanceAt(Along(start, way, All(towardLight)));
      const Floats stride = hn::Max(distance, hn::MulAdd(way, All(0.05F), All(0.8F)));
      const Floats haze = Saturate(All(1) - distance) * All(density) * stride;
      light = hn::IfThenElse(isLit, light / hn::MulAdd(haze, haze, All(1) + haze), light);
      way = way + stride;
      isLit = hn::And(isLit, hn::And(light > All(0.02F), way < All(1.8F * CoarseDistances::Cells)));
    }
    return light;
  }

private:
  HWY_INLINE Floats DistanceAt(const Vectors& at) const
  {
    const auto& [columns, rows, layers] = this->grid.size;
    const Vectors inside = { Within(at.x, columns), Within(at.y, rows), Within(at.z, layers) };
    const Ints x = hn::ConvertTo(di, inside.x);
    const Ints y = hn::ConvertTo(di, inside.y);
    const Ints z = hn::ConvertTo(di, inside.z);
    const Vectors share =
      inside - Vectors{ hn::ConvertTo(df, x), hn::ConvertTo(df, y), hn::ConvertTo(df, z) };
    const Ints first = (z * hn::Set(di, rows) + y) * hn::Set(di, columns) + x;
    const Floats level =
      Mix(Mix(this->Row(first, 0, share.x), this->Row(first, columns, share.x), share.y),
        Mix(this->Row(first, columns * rows, share.x),
          this->Row(first, columns * (rows + 1), share.x), share.y),
        share.z);
    const Vectors beyond = at - inside;
    return hn::MulSub(level, All(1 / CoarseDistances::LevelsPerCell), All(1)) +
      hn::Sqrt(Dot(beyond, beyond));
  }

  static HWY_INLINE Floats Within(Floats place, int count)
  {
    // In this order, what is not a number becomes 0.
    return hn::Min(
      hn::IfThenElseZero(place > All(0), place), All(static_cast<float>(count) - 1.001F));
  }

  static HWY_INLINE Floats Mix(Floats from, Floats to, Floats share)
  {
    return hn::MulAdd(share, to - from, from);
  }

  HWY_INLINE Floats Row(Ints first, int offset, Floats share) const
  {
    const Ints pair = hn::GatherOffset(di,
      reinterpret_cast<const std::int32_t*>(this->grid.levels.data()), first + hn::Set(di, offset));
    const Ints byte = hn::Set(di, 255);
    return Mix(hn::ConvertTo(df, hn::And(pair, byte)),
      hn::ConvertTo(df, hn::And(hn::ShiftRight<8>(pair), byte)), share);
  }

  Vectors places;
  const CoarseDistances& grid;
};

HWY_INLINE Vectors BaseColor(const Job& job, Ints segments, const Surface& surface)
{
  const Vectors& tangent = surface.tangent;
  const Vectors plain = job.solidColor
    ? All(*job.solidColor)
    : Vectors{ hn::Abs(tangent.x), hn::Abs(tangent.y), hn::Abs(tangent.z) };
  if (!job.paint && !job.marks)
  {
    return plain;
  }
  HWY_ALIGN std::int32_t words[LaneCount];
  HWY_ALIGN float shares[LaneCount];
  hn::Store(segments, di, words);
  hn::Store(surface.share, df, shares);
  for (int lane = 0; lane < LaneCount; ++lane)
  {
    const JointSource* ends = &job.scene->lines.sources[words[lane]];
    const std::uint32_t fiber = ends[0].fiber;
    const float place = ends[0].place + shares[lane] * (ends[1].place - ends[0].place);
    const bool isMarked = job.marks && ((*job.marks)[fiber / 32] >> (fiber % 32) & 1U) != 0;
    words[lane] = isMarked ? -1
      : job.paint          ? static_cast<std::int32_t>(job.paint->ColorAt(fiber, place) & 0xFFFFFFU)
                           : 0;
  }
  const Ints packed = hn::Load(di, words);
  const Ints byte = hn::Set(di, 255);
  const Vectors painted = All(1.0F / 255) *
    Vectors{ hn::ConvertTo(df, hn::And(packed, byte)),
      hn::ConvertTo(df, hn::And(hn::ShiftRight<8>(packed), byte)),
      hn::ConvertTo(df, hn::And(hn::ShiftRight<16>(packed), byte)) };
  return Choose(
    hn::RebindMask(df, packed < hn::Zero(di)), All(job.markColor), job.paint ? painted : plain);
}

HWY_INLINE Vectors ToView(const std::array<Point, 3>& rows, const Vectors& a)
{
  return Unit({ Dot(All(rows[0]), a), Dot(All(rows[1]), a), Dot(All(rows[2]), a) });
}

/// Shadows leave this share of the first light, which stands for what the tubes scatter.
constexpr float ScatteredShare = 0.4F;

/// The coarse distances know only round tubes of the typical radius. Inside one, a flat cap or a
/// thin tube would be in its own shadow.
HWY_INLINE Vectors OutsideOwnTube(
  const Lines& lines, const Vectors& hits, const Vectors& centers, const Vectors& normal)
{
  return lines.shape == Shape::Elliptic
    ? Along(hits, hn::Max(All(lines.radius) - Dot(hits - centers, normal), All(0)), normal)
    : hits;
}

HWY_INLINE Vectors Shade(const Job& job, const Packet& packet, Mask isHit, const Surface& surface,
  const Vectors& centers, const Vectors& base)
{
  const Vectors normal = ToView(job.rays.normalToView, surface.normal);
  const Lamp& key = job.lights[0];
  const Floats facing = hn::Max(Dot(normal, All(key.direction)), All(0));
  Floats sunlight = All(1);
  Floats openness = All(1);
  if (job.distances)
  {
    const Surroundings surroundings(
      *job.distances, OutsideOwnTube(job.scene->lines, packet.Hits(), centers, surface.normal));
    if (job.shadows)
    {
      sunlight =
        surroundings.Sunlight(surface.normal, job.towardLight, hn::And(isHit, facing > All(0)));
    }
    if (job.occlusion)
    {
      openness = surroundings.Openness(surface.normal);
    }
  }

  Vectors light =
    (facing * hn::MulAdd(sunlight, All(1 - ScatteredShare), All(ScatteredShare))) * All(key.color);
  for (const Lamp& other : std::span(job.lights).subspan(1))
  {
    light = Along(light, hn::Max(Dot(normal, All(other.direction)), All(0)), All(other.color));
  }
  light = Along(All(Point{ job.ambient, job.ambient, job.ambient }), All(job.diffuse), light);
  const Vectors lit = { base.x * light.x, base.y * light.y, base.z * light.z };

  const Vectors halfway =
    Unit(All(key.direction) - ToView(job.rays.directionToView, packet.direction));
  Floats highlight = hn::IfThenElseZero(facing > All(0), hn::Max(Dot(normal, halfway), All(0.1F)));
  for (int squaring = 0; squaring < 5; ++squaring)
  {
    highlight = highlight * highlight;
  }
  return openness * Along(lit, highlight * sunlight * All(job.specular), All(key.color));
}

}
HWY_AFTER_NAMESPACE();

#endif
