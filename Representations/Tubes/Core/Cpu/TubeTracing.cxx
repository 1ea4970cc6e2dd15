#include "Representations/Tubes/Core/TubeTracing.h"

#include "Common/Core/Parallel.h"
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
HWY_INLINE void TracePacket(const Job& job, int column, int row, Pixel* pixels)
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

  HWY_ALIGN std::int32_t colors[LaneCount] = {};
  HWY_ALIGN std::int32_t closenesses[LaneCount] = {};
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
    hn::Store(Byte(color.x) + hn::ShiftLeft<8>(Byte(color.y)) + hn::ShiftLeft<16>(Byte(color.z)),
      di, colors);
    const Floats behind = length - packet.distance;
    const Floats closeness = behind / hn::MulAdd(packet.distance, All(job.rays.farWeight), behind);
    hn::Store(
      hn::NearestInt(hn::IfThenElseZero(isHit, hn::Max(closeness * All(MaxCloseness), All(1)))), di,
      closenesses);
  }

  const PixelRect& area = job.rays.area;
  for (int y = 0; y < std::min(PacketRows, area.highY - row); ++y)
  {
    Pixel* line = pixels + static_cast<std::ptrdiff_t>(row + y - area.lowY) * area.Width();
    for (int x = 0; x < std::min(PacketColumns, area.highX - column); ++x)
    {
      const int lane = y * PacketColumns + x;
      line[column + x - area.lowX] = { static_cast<std::uint32_t>(colors[lane]),
        static_cast<std::uint32_t>(closenesses[lane]) };
    }
  }
}

template <typename TubeShape>
void TraceAs(const Job& job, const PixelRect& tile, Pixel* pixels)
{
  for (int row = tile.lowY; row < tile.highY; row += PacketRows)
  {
    for (int column = tile.lowX; column < tile.highX; column += PacketColumns)
    {
      TracePacket<TubeShape>(job, column, row, pixels);
    }
  }
}

}

void TraceTile(const Job& job, const PixelRect& tile, Pixel* pixels)
{
  switch (job.scene->lines.shape)
  {
    case Shape::Straight:
      return TraceAs<StraightTubes>(job, tile, pixels);
    case Shape::Curved:
      return TraceAs<CurvedTubes>(job, tile, pixels);
    case Shape::Voxels:
      return TraceAs<VoxelTubes>(job, tile, pixels);
    case Shape::Elliptic:
      return TraceAs<EllipticTubes>(job, tile, pixels);
  }
}

}
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tomotract::tubes
{

HWY_EXPORT(TraceTile);

void TraceTubes(const Job& job, std::vector<Pixel>& pixels)
{
  constexpr int side = 64;
  const PixelRect& area = job.rays.area;
  pixels.resize(static_cast<std::size_t>(area.Width()) * area.Height());
  const int columns = (area.Width() + side - 1) / side;
  const int rows = (area.Height() + side - 1) / side;
  ForEachJob(static_cast<std::size_t>(columns) * rows,
    [&](std::size_t tile)
    {
      const int x = area.lowX + static_cast<int>(tile % columns) * side;
      const int y = area.lowY + static_cast<int>(tile / columns) * side;
      HWY_DYNAMIC_DISPATCH(TraceTile)
      (job, { x, y, std::min(x + side, area.highX), std::min(y + side, area.highY) },
        pixels.data());
    },
    {});
}

}
#endif
