#pragma once

#include "Representations/Fibers/Core/Cpu/PieceIndex.h"
#include "Representations/Fibers/Core/DepthPyramid.h"
#include "Representations/Fibers/Core/FiberScene.h"

namespace tomotract
{

/// Some segments of a fiblet, a bit for each. Bits after its last segment mean nothing.
struct FibletSegments
{
  static constexpr std::uint64_t All = ~std::uint64_t{ 0 };
  static constexpr std::array<std::uint8_t, 4> NoTiles = { 1, 0, 0, 0 };

  std::uint32_t record : 31;
  /// Its chord is its only segment.
  std::uint32_t coarse : 1;
  /// The first column and row of the tiles that it may touch, and the last. Only a fiblet that can
  /// be drawn whole has them: one that is neither cut nor near the eye.
  std::array<std::uint8_t, 4> tiles;
  std::uint64_t bits;

  bool HasTiles() const { return this->tiles[0] <= this->tiles[2]; }
};

/// A block of a part, as one frame sees it.
struct BlockView
{
  const FiberPart& part;
  const ScreenProjection& projection;
  std::size_t index;
  /// Where the part's palette starts among those of all.
  std::int32_t paletteStart;
  /// Null if nothing is known to be hidden.
  const DepthPyramid* pyramid;

  const FibletBlock& Block() const { return this->part.scene.store->Block(this->index); }
  /// In the store.
  std::uint64_t FiberOf(std::uint32_t record) const
  {
    return this->part.scene.store->FirstFiber(this->index) + this->Block().codings[record].fiber;
  }
  /// For paint that has a word for each point.
  const std::uint32_t* PointWordsOf(std::uint32_t record) const
  {
    const FiberPaint& paint = *this->part.scene.paint;
    const FibletCoding& coding = this->Block().codings[record];
    return &paint.words[paint.firstWords[this->FiberOf(record)] + coding.firstPoint -
      this->Block().starts[coding.fiber].point];
  }
  /// Null if it shows them all.
  const FibletMask::Block* Mask() const
  {
    const auto& blocks = this->part.scene.mask->blocks;
    return blocks.empty() ? nullptr : &blocks[this->index];
  }
};

/// Appends, in the order of their records, the segments that the mask and the stride leave and that
/// may be in sight. It decodes nothing, and never drops one that would change a pixel.
void CullBlock(const BlockView& view, PieceIndex& pieces, std::vector<FibletSegments>& candidates);

/// Gives these fiblets all their segments and their tiles, and drops those outside the view.
void PlaceFiblets(const BlockView& view, std::vector<FibletSegments>& fiblets);

}
