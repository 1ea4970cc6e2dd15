#include "Fibers/Core/Codec/FibletBlock.h"

#include <numeric>

namespace tomotract
{

std::size_t FibletBlock::MemorySize() const
{
  return std::span(this->anchors).size_bytes() + std::span(this->codings).size_bytes() +
    this->codes.size() + std::span(this->starts).size_bytes() +
    std::span(this->lengths).size_bytes();
}

FibletBlockBuilder::FibletBlockBuilder(float tolerance, std::size_t records, std::size_t codeBytes)
{
  this->block.tolerance = tolerance;
  this->block.anchors.reserve(records);
  this->block.codings.reserve(records);
  this->block.codes.reserve(codeBytes + std::size_t{ 2 } * CodePadding);
  this->block.codes.resize(CodePadding);
}

void FibletBlockBuilder::AddRecord(const FibletAnchor& anchor, FibletCoding coding)
{
  coding.firstCode = static_cast<std::uint32_t>(this->block.codes.size());
  coding.firstPoint = this->points;
  coding.fiber = static_cast<std::uint16_t>(this->block.FiberCount());
  this->block.anchors.push_back(anchor);
  this->block.codings.push_back(coding);
}

void FibletBlockBuilder::AddFiblet(
  const Point& anchor, FibletCoding coding, const std::uint8_t* codes)
{
  this->AddRecord({ anchor, RadiusFloat::Value(coding.radius) * this->block.tolerance }, coding);
  this->block.codes.insert(
    this->block.codes.end(), codes, codes + CodeSize(coding.code, coding.segments));
  this->points += coding.segments;
}

void FibletBlockBuilder::EndFiber(const Point& last, float length)
{
  this->AddRecord({ last, -1 }, {});
  ++this->points;
  this->block.starts.push_back({ this->block.RecordCount(), this->points });
  this->block.lengths.push_back(length);
}

void FibletBlockBuilder::AddEmptyFiber()
{
  this->block.starts.push_back({ this->block.RecordCount(), this->points });
  this->block.lengths.push_back(0);
}

FibletBlock FibletBlockBuilder::Finish(const Box& bounds) &&
{
  // Which of two zeros is the least depends on the width of the vectors. Adding 0 drops the sign.
  for (int axis = 0; axis < 3; ++axis)
  {
    this->block.bounds.low[axis] = bounds.low[axis] + 0.0F;
    this->block.bounds.high[axis] = bounds.high[axis] + 0.0F;
  }
  this->block.codes.resize(this->block.codes.size() + CodePadding);
  this->block.starts.shrink_to_fit();
  this->block.lengths.shrink_to_fit();
  return std::move(this->block);
}

void DecodeFiber(const FibletBlock& block, std::uint32_t fiber, std::span<Point> points)
{
  if (points.empty())
  {
    return;
  }
  const std::uint32_t closing = block.starts[fiber + 1].record - 1;
  Point* next = points.data();
  FibletPoints decoded;
  for (std::uint32_t record = block.starts[fiber].record; record < closing; ++record)
  {
    DecodeFiblet(block.Fiblet(record), decoded);
    for (std::size_t index = 0; index < block.codings[record].segments; ++index)
    {
      *next++ = decoded[index];
    }
  }
  *next = block.anchors[closing].point;
}

FibletBlock SliceBlock(const FibletBlock& block, std::uint32_t first, std::uint32_t end)
{
  std::vector<std::uint32_t> fibers(end - first);
  std::iota(fibers.begin(), fibers.end(), first);
  return GatherBlock(block, fibers);
}

FibletBlock GatherBlock(const FibletBlock& block, std::span<const std::uint32_t> fibers)
{
  std::size_t records = 0;
  for (const std::uint32_t fiber : fibers)
  {
    records += block.starts[fiber + 1].record - block.starts[fiber].record;
  }
  FibletBlockBuilder builder(block.tolerance, records, 0);
  Box bounds;
  std::vector<Point> points;
  for (const std::uint32_t fiber : fibers)
  {
    points.resize(block.PointCount(fiber));
    if (points.empty())
    {
      builder.AddEmptyFiber();
      continue;
    }
    for (auto record = block.starts[fiber].record; record + 1 < block.starts[fiber + 1].record;
         ++record)
    {
      builder.AddFiblet(
        block.anchors[record].point, block.codings[record], block.Fiblet(record).codes);
    }
    DecodeFiber(block, fiber, points);
    builder.EndFiber(points.back(), block.lengths[fiber]);
    for (const Point& point : points)
    {
      bounds.Add(point);
    }
  }
  return std::move(builder).Finish(bounds);
}

}
