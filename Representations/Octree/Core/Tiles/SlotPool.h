#pragma once

#include "Representations/Octree/Core/Tiles/PageTable.h"

#include <list>

namespace tomotract::octree
{

/// Hands out places for tiles: a new one while there are any, and then the least recently used.
class SlotPool
{
public:
  struct Grant
  {
    Slot slot = 0;
    std::optional<Page> evicted;
  };

  /// Returns the pages that lose their slots.
  std::vector<Page> SetCapacity(Slot slots);
  Slot Capacity() const { return this->capacity; }
  Slot UsedSlots() const { return static_cast<Slot>(this->uses.size()); }

  /// A slot that is touched or granted is pinned until the next call of this.
  void Unpin();
  void Touch(Slot slot);
  Slot PinnedSlots() const { return this->pinned; }

  /// None if all are pinned.
  std::optional<Grant> Acquire(Page page);

private:
  struct Use
  {
    Page page = 0;
    std::uint64_t round = 0;
    std::list<Slot>::iterator place;
  };

  Slot capacity = 0;
  Slot pinned = 0;
  std::uint64_t round = 1;
  std::vector<Use> uses;
  /// The least recently used comes first.
  std::list<Slot> order;
};

}
