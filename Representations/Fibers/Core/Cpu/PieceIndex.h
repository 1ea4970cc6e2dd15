#pragma once

#include "Fibers/Core/FibletStore.h"

#include <mutex>

namespace tomotract
{

/// Bounds for short pieces of a block's fiblets. With long steps a fiblet crosses half a brain, and
/// some part of its own capsule is nearly always in sight.
///
/// A piece is a capsule from its entry's point to the next one's. The bytes of an entry, from the
/// lowest, are three coordinates and a radius, whose top bit marks the first entry of a record.
struct BlockPieces
{
  /// For the record that closes a fiber, and for the padding after the last.
  static constexpr std::int32_t NoPiece = 127;
  static constexpr std::size_t Padding = 16;

  /// A piece has 2 to this many segments.
  int shift = 0;
  Point corner{};
  Point cell{};
  /// Times the square of a radius's code.
  float radiusUnit = 0;
  std::vector<std::int32_t> entries;
};

/// The pieces of a store, each block's made when they are first asked for. Safe on any thread.
class PieceIndex
{
public:
  /// Shared with all that hold it for the same store.
  static std::shared_ptr<PieceIndex> Of(const std::shared_ptr<const FibletStore>& store);
  explicit PieceIndex(std::shared_ptr<const FibletStore> fibers);

  const FibletStore& Store() const { return *this->store; }
  bool IsLong(std::size_t block) const { return this->blocks[block].pieces.shift > 0; }
  /// Null unless the block's fiblets are long.
  const BlockPieces* Block(std::size_t block);

private:
  struct Entry
  {
    std::once_flag made;
    BlockPieces pieces;
  };

  std::shared_ptr<const FibletStore> store;
  std::vector<Entry> blocks;
};

/// What BlockPieces::shift should be, or 0 if the fiblets need no pieces.
int PieceShift(const FibletBlock& block, const Box& storeBounds);

}
