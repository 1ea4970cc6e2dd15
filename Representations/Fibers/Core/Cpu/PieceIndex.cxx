#include "Representations/Fibers/Core/Cpu/PieceIndex.h"

#include "Common/Core/Parallel.h"

#include <algorithm>
#include <map>
#include <numeric>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Representations/Fibers/Core/Cpu/PieceIndex.cxx"
#include <hwy/foreach_target.h>

#include "Representations/Fibers/Core/Cpu/Projection-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tomotract::HWY_NAMESPACE
{
namespace
{

struct Knot
{
  std::int32_t bytes;
  Point point;
};

HWY_INLINE Knot KnotNear(const BlockPieces& pieces, const Point& perCell, const Point& point)
{
  Knot knot{};
  for (int axis = 0; axis < 3; ++axis)
  {
    const float halves = 2 * (point[axis] - pieces.corner[axis]) * perCell[axis];
    const std::int32_t level =
      (static_cast<std::int32_t>(std::clamp(halves, 0.0F, 510.0F)) + 1) / 2;
    knot.bytes |= level << (8 * axis);
    knot.point[axis] = pieces.corner[axis] + static_cast<float>(level) * pieces.cell[axis];
  }
  return knot;
}

/// Of points `first` to `last`, from the segment between two knots.
HWY_INLINE float GreatestDistance(
  const PaddedPoints& points, int first, int last, const Point& from, const Point& to)
{
  const Point chord = to - from;
  const Floats perSquare = Splat(1 / std::max(Dot(chord, chord), 1e-30F));
  Floats greatest = Splat(0.0F);
  for (; first <= last; first += LaneCount)
  {
    const Positions offset = points.At(first) - Splat(from);
    const Floats share = Saturated(Dot(offset, Splat(chord)) * perSquare);
    const Positions across = offset - share * Splat(chord);
    greatest = hn::Max(
      greatest, hn::IfThenElseZero(hn::FirstN(FloatTag(), last + 1 - first), Dot(across, across)));
  }
  return std::sqrt(hn::GetLane(hn::MaxOfLanes(FloatTag(), greatest)));
}

}

void MakePiecesKernel(const FibletBlock& block, BlockPieces& pieces)
{
  constexpr std::int32_t First = std::numeric_limits<std::int32_t>::min();
  constexpr float GreatestCode = BlockPieces::NoPiece - 1;
  const Point size = block.bounds.high - block.bounds.low;
  Point perCell{};
  for (int axis = 0; axis < 3; ++axis)
  {
    perCell[axis] = 255 / std::max(size[axis], 1e-30F);
  }
  pieces.corner = block.bounds.low;
  pieces.cell = (1 / 255.0F) * size;
  pieces.radiusUnit = std::max(1.01F * Length(size), 1e-20F) / (GreatestCode * GreatestCode);
  const int length = 1 << pieces.shift;
  std::size_t count = BlockPieces::Padding + 1;
  for (const FibletCoding& coding : block.codings)
  {
    count += std::max((coding.segments + length - 1) >> pieces.shift, 1);
  }
  pieces.entries.assign(count, BlockPieces::NoPiece << 24);

  PaddedPoints points;
  std::int32_t* next = pieces.entries.data();
  for (std::uint32_t record = 0; record < block.RecordCount(); ++record)
  {
    Knot from = KnotNear(pieces, perCell, block.anchors[record].point);
    const int segments = block.codings[record].segments;
    if (segments == 0)
    {
      *next++ |= from.bytes | First;
      continue;
    }
    DecodePoints(block.Fiblet(record), points.points);
    for (int first = 0; first < segments; first += length)
    {
      const int last = std::min(first + length, segments);
      const Knot to = KnotNear(pieces, perCell, points.points[last]);
      const float radius = 1.001F * GreatestDistance(points, first, last, from.point, to.point);
      const float code = std::min(std::sqrt(radius / pieces.radiusUnit) + 1, GreatestCode);
      *next++ = from.bytes | static_cast<std::int32_t>(code) << 24 | (first == 0 ? First : 0);
      from = to;
    }
  }
}

}
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tomotract
{

HWY_EXPORT(MakePiecesKernel);

int PieceShift(const FibletBlock& block, const Box& storeBounds)
{
  const double wanted = Length(storeBounds.high - storeBounds.low) / 24.0;
  const double length = std::accumulate(block.lengths.begin(), block.lengths.end(), 0.0);
  const double fiblets = static_cast<double>(block.RecordCount()) - block.FiberCount();
  if (!(length > wanted * fiblets) || block.PointCount() < 8 * fiblets)
  {
    return 0;
  }
  const double segments = wanted * block.PointCount() / length;
  return segments < 16 ? 3 : segments < 32 ? 4 : 5;
}

std::shared_ptr<PieceIndex> PieceIndex::Of(const std::shared_ptr<const FibletStore>& store)
{
  static std::map<const FibletStore*, std::weak_ptr<PieceIndex>> held;
  std::erase_if(held, [](const auto& entry) { return entry.second.expired(); });
  std::shared_ptr<PieceIndex> index = held[store.get()].lock();
  if (!index)
  {
    index = std::make_shared<PieceIndex>(store);
    held[store.get()] = index;
  }
  return index;
}

PieceIndex::PieceIndex(std::shared_ptr<const FibletStore> fibers)
  : store(std::move(fibers))
  , blocks(this->store->BlockCount())
{
  ForEach(this->blocks.size(),
    [this](std::size_t block)
    {
      this->blocks[block].pieces.shift =
        PieceShift(this->store->Block(block), this->store->Bounds());
    });
}

const BlockPieces* PieceIndex::Block(std::size_t block)
{
  if (!this->IsLong(block))
  {
    return nullptr;
  }
  BlockPieces& pieces = this->blocks[block].pieces;
  std::call_once(this->blocks[block].made,
    [&]
    {
      HWY_DYNAMIC_DISPATCH(MakePiecesKernel)
      (this->store->Block(block), pieces);
    });
  return &pieces;
}

}
#endif
