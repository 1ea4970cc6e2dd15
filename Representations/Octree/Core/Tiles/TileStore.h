#pragma once

#include "Representations/Octree/Core/Tiles/PageTable.h"

namespace tomotract::octree
{

/// Where rays find tiles: on the graphics card, or in memory.
class TileStore
{
public:
  virtual ~TileStore() = default;

  virtual TexelFormat Format() const = 0;
  virtual std::uint64_t MaxPages() const = 0;
  virtual void SetPageCount(Page count) = 0;
  virtual void WriteEntries(Page first, std::span<const PageEntry> entries) = 0;

  virtual Slot Slots() const = 0;
  /// Makes room for `wanted` slots or a few less, and keeps what the first `used` of them hold.
  /// False, with nothing changed, if there is no room.
  virtual bool Resize(Slot wanted, Slot used) = 0;
  virtual void Write(Slot slot, Bytes texels) = 0;
};

}
