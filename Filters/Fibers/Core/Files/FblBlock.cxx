#include "Fibers/Core/Files/FblBlock.h"

#include "Fibers/Core/Files/FblHeader.h"

#include <utility>

namespace tomotract::fbl
{
namespace
{

/// Stored as it is.
struct Shape
{
  std::uint16_t step;
  std::uint8_t angle;
  std::uint8_t radius;
};
static_assert(sizeof(Shape) == 4 && sizeof(Point) == 12);

/// Any other kind is a fiblet's code above its number of segments.
constexpr std::uint8_t LastPointKind = 0x00;
constexpr std::uint8_t EmptyFiberKind = 0xC0;
constexpr unsigned CodeShift = 6;

std::uint8_t KindOf(const FibletCoding& coding)
{
  return static_cast<std::uint8_t>(
    static_cast<unsigned>(coding.code) << CodeShift | coding.segments);
}

FibletCode CodeOf(std::uint8_t kind)
{
  return static_cast<FibletCode>(kind >> CodeShift);
}

std::uint8_t SegmentsOf(std::uint8_t kind)
{
  return kind & ((1U << CodeShift) - 1);
}

std::span<const std::uint8_t> TakeOctets(SectionReader& reader, std::uint64_t count)
{
  return { reinterpret_cast<const std::uint8_t*>(reader.TakeBytes(count, 1).data()), count };
}

/// A block's geometry where it lies in the section.
struct Columns
{
  std::span<const std::byte> lengths;
  std::span<const std::byte> anchors;
  std::span<const std::byte> shapes;
  std::span<const std::uint8_t> kinds;
  std::span<const std::uint8_t> codes;
};

/// Holds the kinds to the other columns and to the entry, and returns the size of the codes.
std::uint64_t CheckKinds(
  const SectionReader& reader, const Columns& columns, const BlockEntry& entry)
{
  std::uint64_t fiblets = 0;
  std::uint64_t lastPoints = 0;
  std::uint64_t points = 0;
  std::uint64_t codeBytes = 0;
  std::uint64_t openSegments = 0;
  for (const std::uint8_t kind : columns.kinds)
  {
    if (kind == LastPointKind)
    {
      reader.Require(openSegments < MaxPointsPerFiber, "has a fiber with too many points");
      ++lastPoints;
      points += std::exchange(openSegments, 0) + 1;
    }
    else if (kind == EmptyFiberKind)
    {
      reader.Require(openSegments == 0, "has a fiber with no last point");
    }
    else
    {
      reader.Require(
        CodeOf(kind) <= FibletCode::Delta16 && SegmentsOf(kind) > 0, "has an unknown code");
      ++fiblets;
      openSegments += SegmentsOf(kind);
      codeBytes += CodeSize(CodeOf(kind), SegmentsOf(kind));
    }
  }
  reader.Require(openSegments == 0, "has a fiber with no last point");
  // There is a kind for each fiblet and each fiber, so these settle the number of fibers too.
  reader.Require(fiblets * sizeof(Shape) == columns.shapes.size() &&
      (fiblets + lastPoints) * sizeof(Point) == columns.anchors.size() && points == entry.points,
    "has counts that disagree");
  return codeBytes;
}

Columns TakeColumns(SectionReader& reader, const BlockEntry& entry)
{
  const auto anchors = reader.Take<std::uint32_t>();
  const auto fiblets = reader.Take<std::uint32_t>();
  Columns columns;
  columns.lengths = reader.TakeBytes(entry.fibers, sizeof(float));
  columns.anchors = reader.TakeBytes(anchors, sizeof(Point));
  columns.shapes = reader.TakeBytes(fiblets, sizeof(Shape));
  columns.kinds = TakeOctets(reader, std::uint64_t{ fiblets } + entry.fibers);
  columns.codes = TakeOctets(reader, CheckKinds(reader, columns, entry));
  return columns;
}

bool IsAnchorWithin(const Point& anchor, const Box& bounds)
{
  for (int axis = 0; axis < 3; ++axis)
  {
    if (!(anchor[axis] >= bounds.low[axis] && anchor[axis] <= bounds.high[axis] &&
          std::abs(anchor[axis]) <= MaxCoordinate))
    {
      return false;
    }
  }
  return true;
}

FibletBlock BuildBlock(
  const SectionReader& reader, const Columns& columns, const Box& bounds, float tolerance)
{
  FibletBlockBuilder builder(
    tolerance, columns.anchors.size() / sizeof(Point), columns.codes.size());
  std::size_t fibers = 0;
  std::size_t anchors = 0;
  std::size_t fiblets = 0;
  const std::uint8_t* codes = columns.codes.data();
  for (const std::uint8_t kind : columns.kinds)
  {
    if (kind == EmptyFiberKind)
    {
      reader.Require(SectionReader::ValueAt<float>(columns.lengths, fibers++) == 0,
        "has a fiber with an impossible length");
      builder.AddEmptyFiber();
      continue;
    }
    const auto anchor = SectionReader::ValueAt<Point>(columns.anchors, anchors++);
    reader.Require(IsAnchorWithin(anchor, bounds), "has an anchor outside its bounds");
    if (kind == LastPointKind)
    {
      const auto length = SectionReader::ValueAt<float>(columns.lengths, fibers++);
      reader.Require(length >= 0 && std::isfinite(length), "has a fiber with an impossible length");
      builder.EndFiber(anchor, length);
      continue;
    }
    const auto shape = SectionReader::ValueAt<Shape>(columns.shapes, fiblets++);
    FibletCoding coding{};
    coding.step = shape.step;
    coding.segments = SegmentsOf(kind);
    coding.code = CodeOf(kind);
    coding.angle = shape.angle;
    coding.radius = shape.radius;
    builder.AddFiblet(anchor, coding, codes);
    codes += CodeSize(coding.code, coding.segments);
  }
  return std::move(builder).Finish(bounds);
}

void PutGeometry(SectionWriter& writer, const FibletBlock& block)
{
  std::vector<Point> anchors;
  std::vector<Shape> shapes;
  std::vector<std::uint8_t> kinds;
  anchors.reserve(block.RecordCount());
  shapes.reserve(block.RecordCount());
  kinds.reserve(block.RecordCount());
  for (std::uint32_t fiber = 0; fiber < block.FiberCount(); ++fiber)
  {
    writer.Require(block.PointCount(fiber) <= MaxPointsPerFiber, "a fiber has too many points");
    for (auto record = block.starts[fiber].record; record < block.starts[fiber + 1].record;
         ++record)
    {
      const FibletCoding& coding = block.codings[record];
      anchors.push_back(block.anchors[record].point);
      if (coding.segments > 0)
      {
        shapes.push_back({ coding.step, coding.angle, coding.radius });
        kinds.push_back(KindOf(coding));
      }
    }
    kinds.push_back(block.PointCount(fiber) == 0 ? EmptyFiberKind : LastPointKind);
  }
  writer.Put(static_cast<std::uint32_t>(anchors.size()));
  writer.Put(static_cast<std::uint32_t>(shapes.size()));
  writer.PutBytes(std::as_bytes(std::span(block.lengths)));
  writer.PutBytes(std::as_bytes(std::span(anchors)));
  writer.PutBytes(std::as_bytes(std::span(shapes)));
  writer.PutBytes(std::as_bytes(std::span(kinds)));
  writer.PutBytes(std::as_bytes(block.Codes()));
}

void PutArrays(SectionWriter& writer, const std::vector<ArrayLayout>& layouts, std::size_t tuples,
  const std::vector<Bytes>& arrays)
{
  for (std::size_t array = 0; array < layouts.size(); ++array)
  {
    writer.Require(
      array < arrays.size() && arrays[array].size() == tuples * layouts[array].TupleSize(),
      "an array has the wrong number of values");
    writer.PutBytes(arrays[array]);
  }
}

void TakeArrays(SectionReader& reader, const std::vector<ArrayLayout>& layouts, std::size_t tuples,
  std::vector<Bytes>& arrays)
{
  arrays.resize(layouts.size());
  for (std::size_t array = 0; array < layouts.size(); ++array)
  {
    const std::span<const std::byte> values = reader.TakeBytes(tuples, layouts[array].TupleSize());
    arrays[array].assign(values.begin(), values.end());
  }
}

}

bool HasPossibleSize(const BlockEntry& entry, const TractogramHeader& header)
{
  const std::uint64_t fixed = 2 * sizeof(std::uint32_t) + ChecksumSize +
    entry.fibers * (sizeof(float) + 1 + RowSize(header.fiberArrays)) +
    entry.points * RowSize(header.pointArrays);
  // A point takes at least a turn code, and at most a fiblet of its own.
  return entry.size >= fixed + entry.points &&
    entry.size <= fixed + entry.points * (sizeof(Point) + sizeof(Shape) + 1);
}

void ReadBlock(
  SectionReader& reader, const BlockEntry& entry, const FibletHeader& header, FibletBatch& batch)
{
  reader.BeginSection(
    entry.offset, entry.size, "the block at byte " + std::to_string(entry.offset));
  const Columns columns = TakeColumns(reader, entry);
  TakeArrays(reader, header.tractogram.fiberArrays, entry.fibers, batch.values.perFiber);
  TakeArrays(reader, header.tractogram.pointArrays, entry.points, batch.values.perPoint);
  reader.EndSection();
  batch.block =
    std::make_shared<FibletBlock>(BuildBlock(reader, columns, entry.bounds, header.tolerance));
}

BlockEntry WriteBlock(SectionWriter& writer, const FibletHeader& header, const FibletBatch& batch)
{
  const FibletBlock& block = *batch.block;
  BlockEntry entry{ writer.File().Size(), 0, block.FiberCount(), block.PointCount(), block.bounds };
  writer.Require(entry.HasPossibleCounts(), "a block has an impossible number of fibers or points");
  writer.Require(block.tolerance == header.tolerance, "its blocks differ in tolerance");
  PutGeometry(writer, block);
  PutArrays(writer, header.tractogram.fiberArrays, entry.fibers, batch.values.perFiber);
  PutArrays(writer, header.tractogram.pointArrays, entry.points, batch.values.perPoint);
  writer.EndSection();
  entry.size = writer.File().Size() - entry.offset;
  return entry;
}

}
