#include "Representations/Tubes/Core/TubeTracing.h"

#include "Representations/Fibers/Core/ScreenProjection.h"
#include "Representations/Fibers/Core/VisibilityKey.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Representations/Tubes/Core/Cpu/TubeTracing.cxx"
#include <hwy/foreach_target.h>

#include "Representations/Tubes/Core/Cpu/Shading-inl.h"
#include "Representations/Tubes/Core/Cpu/Shapes-inl.h"
#include "Representations/Tubes/Core/Cpu/Traversal-inl.h"
#include "Representations/Tubes/Core/Cpu/Tubelet-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tomotract::tubes::HWY_NAMESPACE
{
namespace
{

constexpr int PacketColumns = LaneCount >= 8 ? 4 : LaneCount >= 2 ? 2 : 1;
constexpr int PacketRows = LaneCount / PacketColumns;

HWY_INLINE Vectors Evaluate(const PixelForm& form, Floats columns, Floats rows)
{
  return Along(Along(All(form.first), columns, All(form.perColumn)), rows, All(form.perRow));
}

HWY_INLINE Ints Byte(Floats channel)
{
  return hn::NearestInt(Saturate(channel) * All(255));
}

template <typename TubeShape>
HWY_INLINE void TracePacket(const Job& job, int column, int row, Ints& colors, Ints& closenesses)
{
  const Floats lanes = hn::Iota(df, 0);
  const Floats up = hn::Floor(lanes * All(1.0F / PacketColumns));
  const Floats columns = All(static_cast<float>(column)) + lanes - up * All(PacketColumns);
  const Floats rows = All(static_cast<float>(row)) + up;
  const Vectors span = Evaluate(job.rays.span, columns, rows);
  const Floats length = hn::Sqrt(Dot(span, span));
  Packet packet{ Evaluate(job.rays.start, columns, rows), (All(1) / length) * span, length,
    hn::Set(di, -1), All(0) };
  Traversal<TubeShape>(job, packet).Run();

  colors = closenesses = hn::Zero(di);
  if (const Mask isHit = hn::RebindMask(df, packet.segment > hn::Set(di, -1)); !None(isHit))
  {
    packet.segment = hn::Max(packet.segment, hn::Zero(di));
    const Lines& lines = job.scene->lines;
    const Joints from(lines, packet.segment);
    const Joints to(lines, packet.segment + hn::Set(di, 1));
    const Surface surface = TubeShape::SurfaceAt(job, packet, from, to);
    const Vectors centers = Along(from.position, surface.share, to.position - from.position);
    const Vectors color =
      Shade(job, packet, isHit, surface, centers, BaseColor(job, packet.segment, surface));
    colors = hn::IfThenElseZero(hn::RebindMask(di, isHit),
      Byte(color.x) + hn::ShiftLeft<8>(Byte(color.y)) + hn::ShiftLeft<16>(Byte(color.z)));
    const Floats behind = length - packet.distance;
    const Floats closeness = behind / hn::MulAdd(packet.distance, All(job.rays.farWeight), behind);
    closenesses =
      hn::NearestInt(hn::IfThenElseZero(isHit, hn::Max(closeness * All(MaxCloseness), All(1))));
  }
}

/// The samples of a packet follow each other, while what they meet is in the processor's cache.
template <typename TubeShape>
void TraceAs(
  std::span<const Job> samples, const PixelRect& tile, const PixelRect& area, LayerPixel* pixels)
{
  for (int row = tile.lowY; row < tile.highY; row += PacketRows)
  {
    for (int column = tile.lowX; column < tile.highX; column += PacketColumns)
    {
      HWY_ALIGN std::int32_t words[MaxSamples][2][LaneCount];
      for (std::size_t sample = 0; sample < samples.size(); ++sample)
      {
        Ints colors;
        Ints closenesses;
        TracePacket<TubeShape>(samples[sample], column, row, colors, closenesses);
        hn::Store(colors, di, words[sample][0]);
        hn::Store(closenesses, di, words[sample][1]);
      }
      for (int y = 0; y < std::min(PacketRows, tile.highY - row); ++y)
      {
        LayerPixel* line = pixels + static_cast<std::ptrdiff_t>(row + y - area.lowY) * area.Width();
        for (int x = 0; x < std::min(PacketColumns, tile.highX - column); ++x)
        {
          LayerPixel found[MaxSamples];
          for (std::size_t sample = 0; sample < samples.size(); ++sample)
          {
            found[sample] = { static_cast<std::uint32_t>(words[sample][0][y * PacketColumns + x]),
              static_cast<std::uint32_t>(words[sample][1][y * PacketColumns + x]) };
          }
          line[column + x - area.lowX] = MeanOf({ found, samples.size() });
        }
      }
    }
  }
}

}

void TraceTileKernel(
  std::span<const Job> samples, const PixelRect& tile, const PixelRect& area, LayerPixel* pixels)
{
  switch (samples[0].scene->lines.shape)
  {
    case Shape::Straight:
      return TraceAs<StraightTubes>(samples, tile, area, pixels);
    case Shape::Curved:
      return TraceAs<CurvedTubes>(samples, tile, area, pixels);
    case Shape::Voxels:
      return TraceAs<VoxelTubes>(samples, tile, area, pixels);
    case Shape::Elliptic:
      return TraceAs<EllipticTubes>(samples, tile, area, pixels);
  }
}

}
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tomotract::tubes
{

HWY_EXPORT(TraceTileKernel);

void TraceTile(
  std::span<const Job> samples, const PixelRect& tile, const PixelRect& area, LayerPixel* pixels)
{
  HWY_DYNAMIC_DISPATCH(TraceTileKernel)(samples, tile, area, pixels);
}

}
#endif
