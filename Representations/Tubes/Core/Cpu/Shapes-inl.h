// Where rays meet each shape of tube, compiled once for each instruction set. A shape has
// Intersect, which offers a packet its hits on a segment, and SurfaceAt, which describes the hits.
// Shaders/Tubes/Shapes.glsl does the same for one ray.
#if defined(TOMOTRACT_TUBE_SHAPES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TOMOTRACT_TUBE_SHAPES_INL_H
#undef TOMOTRACT_TUBE_SHAPES_INL_H
#else
#define TOMOTRACT_TUBE_SHAPES_INL_H
#endif

#include "Representations/Tubes/Core/Cpu/Packet-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tomotract::tubes::HWY_NAMESPACE
{

struct CapsuleHits
{
  Mask isHit;
  Floats distance;
  Floats share;
};

/// Where the rays' lines enter the capsule. False if none does. The entry into its endless cylinder
/// names the ball that a ray meets first. No step subtracts large squares, so a thin tube far from
/// the eye keeps its shape.
HWY_INLINE bool EnterCapsule(
  const Packet& packet, const Point& from, const Point& to, float radius, CapsuleHits& hits)
{
  const Vectors chord = All(to - from);
  Vectors offset = packet.start - All(from);
  const Vectors across = Cross(packet.direction, chord);
  const Floats slant = Dot(across, across);
  const Floats miss = Dot(offset, across);
  const Floats squaredRadius = All(radius * radius);
  const Floats room = hn::MulSub(slant, squaredRadius, miss * miss);
  if (None(room >= All(0)))
  {
    return false;
  }
  const Floats abreast = hn::Neg(Dot(offset, packet.direction));
  offset = Along(offset, abreast, packet.direction);
  const Floats rise = Dot(packet.direction, chord);
  const Floats squaredLength = hn::MulAdd(rise, rise, slant);
  const Floats entry = Dot(offset, chord) - rise * hn::Sqrt(hn::Max(room, All(0)) / squaredLength);
  // A ray along the axis meets the end that faces it.
  hits.share = hn::IfThenElse(slant > All(1e-10F) * squaredLength, Saturate(entry / slant),
    hn::IfThenElseZero(rise < All(0), All(1)));

  const Floats ahead = hits.share * rise;
  const Vectors aside = Along(Along(offset, hn::Neg(hits.share), chord), ahead, packet.direction);
  const Floats depth = squaredRadius - Dot(aside, aside);
  hits.isHit = depth >= All(0);
  hits.distance = abreast + ahead - hn::Sqrt(hn::Max(depth, All(0)));
  return !None(hits.isHit);
}

/// The width of a pixel at a point.
HWY_INLINE float PixelAt(const Job& job, const Point& point)
{
  const auto& [x, y, z, constant] = job.rays.pixelSize;
  return std::abs(Dot({ x, y, z }, point) + constant);
}

HWY_INLINE Vectors TangentBetween(const Joints& from, const Joints& to, Floats share)
{
  return Unit(Along(from.tangent, share, to.tangent - from.tangent));
}

struct StraightTubes
{
  static constexpr bool IsVoxels = false;

  static HWY_INLINE void Intersect(const Job& job, std::uint32_t segment, Packet& packet)
  {
    const Lines& lines = job.scene->lines;
    const Joint* joints = &lines.joints[segment];
    if (CapsuleHits hits;
        EnterCapsule(packet, joints[0].position, joints[1].position, lines.radius, hits))
    {
      packet.Offer(hits.isHit, hits.distance, segment, hits.share);
    }
  }

  static HWY_INLINE Surface SurfaceAt(
    const Job&, const Packet& packet, const Joints& from, const Joints& to)
  {
    const Vectors center = Along(from.position, packet.share, to.position - from.position);
    return { Unit(packet.Hits() - center), TangentBetween(from, to, packet.share), packet.share };
  }
};

/// An arc is cut into straight pieces that stay within a quarter of a pixel of it. Unlike a search
/// along the ray, that cannot miss. The normal is that of the arc itself.
struct CurvedTubes
{
  static constexpr bool IsVoxels = false;
  static constexpr float MaxPieces = 64;

  static HWY_INLINE void Intersect(const Job& job, std::uint32_t segment, Packet& packet)
  {
    const Lines& lines = job.scene->lines;
    const Joint* joints = &lines.joints[segment];
    const float reach = lines.reaches[segment];
    CapsuleHits hits;
    if (!EnterCapsule(packet, joints[0].position, joints[1].position, reach, hits) ||
      None(hn::And(hits.isHit, hits.distance <= packet.distance)))
    {
      return;
    }
    const Arc arc(joints[0], joints[1]);
    const float allowed = std::min(PixelAt(job, arc.start), lines.radius) / 4 + Tiny;
    const float pieces =
      std::min(std::floor(std::sqrt(3 * (reach - lines.radius) / allowed)) + 1, MaxPieces);
    Point from = arc.start;
    for (int piece = 0; piece < static_cast<int>(pieces); ++piece)
    {
      const auto done = static_cast<float>(piece);
      const Point to = arc.At((done + 1) / pieces);
      if (EnterCapsule(packet, from, to, lines.radius, hits))
      {
        packet.Offer(
          hits.isHit, hits.distance, segment, (hits.share + All(done)) * All(1 / pieces));
      }
      from = to;
    }
  }

  static HWY_INLINE Surface SurfaceAt(
    const Job&, const Packet& packet, const Joints& from, const Joints& to)
  {
    const Vectors chord = to.position - from.position;
    const Floats length = hn::Sqrt(Dot(chord, chord));
    const Vectors startBend = length * from.tangent - chord;
    const Vectors endBend = length * to.tangent - chord;
    const Vectors hit = packet.Hits() - from.position;
    Surface surface{ {}, {}, packet.share };
    for (int step = 0; step < 2; ++step)
    {
      const Floats share = surface.share;
      const Floats rest = All(1) - share;
      const Vectors bend = rest * startBend - share * endBend;
      const Vectors outward = hit - Along(share * chord, share * rest, bend);
      surface.tangent =
        Along(Along(chord, rest - share, bend), hn::Neg(share * rest), startBend + endBend);
      surface.share = Saturate(share +
        Dot(outward, surface.tangent) / (Dot(surface.tangent, surface.tangent) + All(Tiny)));
      surface.normal = Along(outward, share - surface.share, surface.tangent);
    }
    return { Unit(surface.normal), Unit(surface.tangent), surface.share };
  }
};

/// The traversal finds these hits, and leaves the axis of the face in the packet's share.
struct VoxelTubes
{
  static constexpr bool IsVoxels = true;

  static HWY_INLINE Surface SurfaceAt(
    const Job&, const Packet& packet, const Joints& from, const Joints& to)
  {
    const Vectors facing = Unit({ hn::IfThenElseZero(packet.share == All(0), packet.direction.x),
      hn::IfThenElseZero(packet.share == All(1), packet.direction.y),
      hn::IfThenElseZero(packet.share == All(2), packet.direction.z) });
    // One color for the whole voxel.
    return { All(-1) * facing, TangentBetween(from, to, All(0.5F)), All(0.5F) };
  }
};

}
HWY_AFTER_NAMESPACE();

#endif
