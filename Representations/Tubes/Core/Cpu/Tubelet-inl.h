// Where rays meet a Tubelet, compiled once for each instruction set. Shaders/Tubes/Tubelet.glsl
// does the same for one ray.
#if defined(TOMOTRACT_TUBELET_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TOMOTRACT_TUBELET_INL_H
#undef TOMOTRACT_TUBELET_INL_H
#else
#define TOMOTRACT_TUBELET_INL_H
#endif

#include "Representations/Tubes/Core/Cpu/Shapes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tomotract::tubes::HWY_NAMESPACE
{

/// A place across a segment.
struct Pairs
{
  Floats x;
  Floats y;
};

HWY_INLINE Pairs Along(const Pairs& from, Floats factor, const Pairs& step)
{
  return { hn::MulAdd(factor, step.x, from.x), hn::MulAdd(factor, step.y, from.y) };
}

HWY_INLINE Floats Dot(const Pairs& a, const Pairs& b)
{
  return hn::MulAdd(a.x, b.x, a.y * b.y);
}

/// Clockwise, by at most a right angle, where these series are good to 4e-6.
HWY_INLINE Pairs TurnBack(const Pairs& a, Floats angle)
{
  const Floats square = angle * angle;
  Floats sine = All(1);
  Floats cosine = hn::NegMulAdd(square, All(1.0F / 90), All(1));
  for (const float order : { 8.0F, 6.0F, 4.0F, 2.0F })
  {
    sine = hn::NegMulAdd(square * All(1 / (order * (order + 1))), sine, All(1));
    cosine = hn::NegMulAdd(square * All(1 / (order * (order - 1))), cosine, All(1));
  }
  sine = sine * angle;
  return { hn::MulAdd(cosine, a.x, sine * a.y), hn::MulSub(cosine, a.y, sine * a.x) };
}

/// The stretch of each ray between a tubelet's two planes and within its widest radius.
class Passage
{
public:
  HWY_INLINE Passage(const Packet& packet, const Joint* joints, const Tubelet& shape)
    : tubelet(shape)
    , widest(std::max(shape.radii[0], shape.radii[2]))
    , length(Length(joints[1].position - joints[0].position))
  {
    const Point axis = (1 / this->length) * (joints[1].position - joints[0].position);
    const Vectors wide = All(shape.wide);
    const Vectors narrow = All(Cross(axis, shape.wide));
    Vectors offset = packet.start - All(joints[0].position);
    this->abreast = hn::Neg(Dot(offset, packet.direction));
    offset = Along(offset, this->abreast, packet.direction);
    this->place = { Dot(offset, wide), Dot(offset, narrow) };
    this->drift = { Dot(packet.direction, wide), Dot(packet.direction, narrow) };

    const Floats height = Dot(offset, All(axis));
    const Floats rise = Dot(packet.direction, All(axis));
    const Pairs startTilt = { All(shape.tilts[0]), All(shape.tilts[1]) };
    const Pairs endTilt = { All(shape.tilts[2]), All(shape.tilts[3]) };
    this->gaps = { height + Dot(startTilt, this->place),
      All(this->length) - height - Dot(endTilt, this->place) };
    this->gapRates = { rise + Dot(startTilt, this->drift),
      hn::Neg(rise + Dot(endTilt, this->drift)) };

    // With the least slant, a ray along the axis passes like any other.
    const Floats perSlant = All(1) / hn::Max(Dot(this->drift, this->drift), All(1e-12F));
    const Floats middle = hn::Neg(Dot(this->place, this->drift)) * perSlant;
    const Pairs nearest = Along(this->place, middle, this->drift);
    const Floats room = All(1.004F * this->widest * this->widest) - Dot(nearest, nearest);
    const Floats half = hn::Sqrt(hn::Max(room, All(0)) * perSlant);
    this->enter = middle - half;
    this->leave = middle + half;
    this->Clip(this->gaps.x, this->gapRates.x);
    this->Clip(this->gaps.y, this->gapRates.y);
    this->isOpen =
      hn::And(this->enter < this->leave, this->abreast + this->enter <= packet.distance);
  }

  /// 0 on the first plane, and 1 on the second.
  HWY_INLINE Floats ShareAt(Floats way) const
  {
    const Pairs gap = Along(this->gaps, way, this->gapRates);
    return Saturate(gap.x / hn::Max(gap.x + gap.y, All(Tiny)));
  }

  /// The ray's place where the section is the unit circle. `narrowest` is its lesser radius.
  HWY_INLINE Pairs Scaled(Floats way, Floats& narrowest) const
  {
    const auto& radii = this->tubelet.radii;
    const Floats share = this->ShareAt(way);
    const Pairs turned =
      TurnBack(Along(this->place, way, this->drift), share * All(this->tubelet.twist));
    narrowest = hn::MulAdd(share, All(radii[3] - radii[1]), All(radii[1]));
    return { turned.x / hn::MulAdd(share, All(radii[2] - radii[0]), All(radii[0])),
      turned.y / narrowest };
  }

  /// The ray and the section draw near each other by at most this for each unit of the way.
  HWY_INLINE Floats Speed() const
  {
    const auto& radii = this->tubelet.radii;
    const float change = this->widest * std::abs(this->tubelet.twist) +
      std::max(std::abs(radii[2] - radii[0]), std::abs(radii[3] - radii[1]));
    const Floats sum = this->gaps.x + this->gaps.y;
    const Floats rate = this->gapRates.x + this->gapRates.y;
    const Floats least =
      hn::Max(hn::Min(hn::MulAdd(this->enter, rate, sum), hn::MulAdd(this->leave, rate, sum)),
        All(1e-3F * this->length));
    const Floats shareRate =
      hn::Abs(hn::MulSub(this->gapRates.x, sum, this->gaps.x * rate)) / least / least;
    return hn::MulAdd(shareRate, All(change), hn::Sqrt(Dot(this->drift, this->drift)) + All(1e-6F));
  }

  /// In so many pieces, the scaled ray is straight to within `allowed`, in the lines' units.
  float Pieces(float allowed) const
  {
    const auto& radii = this->tubelet.radii;
    const auto& tilts = this->tubelet.tilts;
    const float change = std::abs(this->tubelet.twist) +
      std::max(std::abs(radii[2] - radii[0]) / std::min(radii[0], radii[2]),
        std::abs(radii[3] - radii[1]) / std::min(radii[1], radii[3]));
    const float wedge =
      (std::abs(tilts[2] - tilts[0]) + std::abs(tilts[3] - tilts[1])) * this->widest / this->length;
    const float bow = this->widest * change * (2 + change + 2 * std::min(wedge, 4.0F)) / 4;
    return std::min(std::floor(std::sqrt(bow / allowed)) + 1, 32.0F);
  }

  /// Ways are measured from this distance, where the ray is abreast of the first joint.
  Floats abreast;
  Floats enter;
  Floats leave;
  Mask isOpen;

private:
  HWY_INLINE void Clip(Floats gap, Floats rate)
  {
    const Floats way = hn::Neg(gap) / hn::CopySignToAbs(hn::Max(hn::Abs(rate), All(1e-12F)), rate);
    const Mask opens = hn::CopySignToAbs(All(1), rate) > All(0);
    this->enter = hn::IfThenElse(opens, hn::Max(this->enter, way), this->enter);
    this->leave = hn::IfThenElse(opens, this->leave, hn::Min(this->leave, way));
  }

  Pairs place;
  Pairs drift;
  /// Along the axis, to the first plane and to the second. Both are positive between them.
  Pairs gaps;
  Pairs gapRates;
  const Tubelet& tubelet;
  float widest;
  float length;
};

/// Sphere tracing, with a least step: one that is longer than is safe is tested as a whole against
/// the section, so a ray neither crawls along the surface nor steps through a thin one.
struct EllipticTubes
{
  static constexpr bool IsVoxels = false;
  /// A ray that comes in by a plane this deep in the section has hit a cap. Nearer to the rim, it
  /// has only slipped between two neighbors by rounding.
  static constexpr float CapSquare = 0.96F;

  /// The share of a hit on a cap is -1 or 2.
  static HWY_INLINE void Intersect(const Job& job, std::uint32_t segment, Packet& packet)
  {
    const Lines& lines = job.scene->lines;
    const Joint* joints = &lines.joints[segment];
    const float reach = lines.reaches[segment];
    if (CapsuleHits hits;
        !EnterCapsule(packet, joints[0].position, joints[1].position, reach, hits) ||
        None(hn::And(hits.isHit, hits.distance <= packet.distance)))
    {
      return;
    }
    const Passage passage(packet, joints, lines.tubelets[segment]);
    if (None(passage.isOpen))
    {
      return;
    }
    const float allowed = std::min(PixelAt(job, joints[0].position) / 4, reach / 50) + Tiny;
    const float pieces = passage.Pieces(allowed);
    const Floats leastStep = (passage.leave - passage.enter) * All(1.001F / pieces);
    const Floats perSpeed = All(1) / passage.Speed();

    Floats way = passage.enter;
    Floats narrowest = All(0);
    Pairs from = passage.Scaled(way, narrowest);
    const Mask isCap = Dot(from, from) < All(CapSquare);
    Mask isHit = hn::And(passage.isOpen, Dot(from, from) <= All(1));
    Mask goes = hn::AndNot(isHit, passage.isOpen);
    for (int turn = 0; turn < static_cast<int>(pieces) && !None(goes); ++turn)
    {
      const Floats excess = Dot(from, from) - All(1);
      const Floats safe = (hn::Sqrt(excess + All(1)) - All(1)) * narrowest * perSpeed;
      const Floats next = hn::Min(way + hn::Max(safe, leastStep), passage.leave);
      const Pairs to = passage.Scaled(next, narrowest);
      const Pairs step = Along(to, All(-1), from);
      const Floats toward = hn::Neg(Dot(from, step));
      const Floats miss = hn::MulSub(from.x, step.y, from.y * step.x);
      const Floats room = hn::NegMulAdd(miss, miss, Dot(step, step));
      const Floats part = excess / hn::Max(toward + hn::Sqrt(hn::Max(room, All(0))), All(Tiny));
      const Mask crosses = hn::And(
        hn::And(safe < leastStep, room >= All(0)), hn::And(toward > All(0), part <= All(1)));
      const Mask enters = hn::And(goes, hn::Or(crosses, Dot(to, to) <= All(1)));
      way = hn::IfThenElse(
        enters, hn::MulAdd(Saturate(part), next - way, way), hn::IfThenElse(goes, next, way));
      isHit = hn::Or(isHit, enters);
      goes = hn::And(hn::AndNot(enters, goes), next < passage.leave);
      from = to;
    }
    const Floats share = passage.ShareAt(way);
    packet.Offer(isHit, passage.abreast + way, segment,
      hn::IfThenElse(isCap, hn::IfThenElse(share < All(0.5F), All(-1), All(2)), share));
  }

  static HWY_INLINE Surface SurfaceAt(
    const Job& job, const Packet& packet, const Joints& from, const Joints& to)
  {
    const Ints first = packet.segment * hn::Set(di, sizeof(Tubelet) / sizeof(float));
    const float* words = job.scene->lines.tubelets[0].wide.data();
    const auto word = [&](int index) HWY_ATTR { return hn::GatherIndex(df, words + index, first); };
    const auto pair = [&](int index) HWY_ATTR { return Pairs{ word(index), word(index + 1) }; };
    const Floats share = Saturate(packet.share);
    const Vectors chord = to.position - from.position;
    const Vectors axis = Unit(chord);
    const Vectors wide = { word(0), word(1), word(2) };
    const Vectors narrow = Cross(axis, wide);
    const Floats twist = word(3);
    const Pairs tilt = Along(pair(4), share, Along(pair(6), All(-1), pair(4)));
    const Pairs growth = Along(pair(10), All(-1), pair(8));
    const Pairs radii = Along(pair(8), share, growth);

    const Vectors hit = packet.Hits() - from.position;
    const Pairs place = TurnBack({ Dot(hit, wide), Dot(hit, narrow) }, share * twist);
    const Pairs scaled = { place.x / radii.x, place.y / radii.y };
    const Pairs outward = { scaled.x * radii.y / radii.x, scaled.y };
    const Floats slope = Dot(outward,
                           { hn::MulSub(twist, place.y, scaled.x * growth.x),
                             hn::Neg(hn::MulAdd(twist, place.x, scaled.y * growth.y)) }) /
      Dot(chord, axis);
    const Pairs flat = TurnBack(outward, hn::Neg(share * twist));
    const Vectors across = Along(flat.x * wide, flat.y, narrow);

    // Leaning the normal with the planes' hides the joints.
    const Vectors tangent = Unit(Along(Along(axis, tilt.x, wide), tilt.y, narrow));
    const Floats lean = hn::Neg(Dot(across, tangent)) / (All(1) + Dot(axis, tangent));
    const Vectors side = Unit(Along(Along(across, lean, axis + tangent), slope, tangent));
    const Vectors cap = hn::CopySignToAbs(All(1), packet.share) * tangent;
    return { Choose(packet.share == share, side, cap), tangent, share };
  }
};

}
HWY_AFTER_NAMESPACE();

#endif
