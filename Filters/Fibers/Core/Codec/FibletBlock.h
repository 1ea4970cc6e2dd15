#pragma once

#include "Common/Core/Math/Box.h"
#include "Fibers/Core/Codec/Fiblet.h"

#include <span>
#include <vector>

namespace tomotract
{

/// A batch of fibers as fiblets: the unit of encoding, of storage and of sharing.
/// A fiber has one record for each fiblet and one for its last point. An empty fiber has none.
struct FibletBlock
{
  struct FiberStart
  {
    std::uint32_t record;
    std::uint32_t point;
  };

  float tolerance = 0;
  /// Of the decoded points.
  Box bounds;
  std::vector<FibletAnchor> anchors;
  std::vector<FibletCoding> codings;
  /// Has CodePadding bytes before the first code and after the last.
  std::vector<std::uint8_t> codes;
  /// One for each fiber, and one more.
  std::vector<FiberStart> starts{ { 0, 0 } };
  /// Of the original fibers.
  std::vector<float> lengths;

  std::uint32_t FiberCount() const { return static_cast<std::uint32_t>(this->lengths.size()); }
  std::uint32_t RecordCount() const { return static_cast<std::uint32_t>(this->anchors.size()); }
  std::uint32_t PointCount() const { return this->starts.back().point; }
  std::uint32_t PointCount(std::uint32_t fiber) const
  {
    return this->starts[fiber + 1].point - this->starts[fiber].point;
  }
  std::span<const std::uint8_t> Codes() const
  {
    return std::span(this->codes)
      .subspan(CodePadding, this->codes.size() - std::size_t{ 2 } * CodePadding);
  }
  FibletRef Fiblet(std::uint32_t record) const
  {
    const FibletCoding& coding = this->codings[record];
    return { &this->anchors[record], &coding, &this->codes[coding.firstCode], this->tolerance };
  }
  std::size_t MemorySize() const;
};

/// Fills a block fiber by fiber, and keeps its offsets right.
class FibletBlockBuilder
{
public:
  FibletBlockBuilder(float tolerance, std::size_t records, std::size_t codeBytes);

  /// Takes the step, segments, code, angle and radius from `coding`.
  void AddFiblet(const Point& anchor, FibletCoding coding, const std::uint8_t* codes);
  void EndFiber(const Point& last, float length);
  void AddEmptyFiber();
  FibletBlock Finish(const Box& bounds) &&;

private:
  void AddRecord(const FibletAnchor& anchor, FibletCoding coding);

  FibletBlock block;
  std::uint32_t points = 0;
};

/// Fills points 0 to `segments`.
void DecodeFiblet(const FibletRef& fiblet, FibletPoints& points);

/// `points` has room for block.PointCount(fiber).
void DecodeFiber(const FibletBlock& block, std::uint32_t fiber, std::span<Point> points);

/// The fibers from `first` up to `end` as a block of their own, with the same decoded points.
FibletBlock SliceBlock(const FibletBlock& block, std::uint32_t first, std::uint32_t end);
/// The same for any of its fibers.
FibletBlock GatherBlock(const FibletBlock& block, std::span<const std::uint32_t> fibers);

}
