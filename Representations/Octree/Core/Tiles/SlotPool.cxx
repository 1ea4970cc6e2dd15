#include "Representations/Octree/Core/Tiles/SlotPool.h"

namespace tomotract::octree
{

std::vector<Page> SlotPool::SetCapacity(Slot slots)
{
  std::vector<Page> evicted;
  for (; this->uses.size() > slots; this->uses.pop_back())
  {
    const Use& last = this->uses.back();
    evicted.push_back(last.page);
    this->pinned -= last.round == this->round ? 1 : 0;
    this->order.erase(last.place);
  }
  this->capacity = slots;
  return evicted;
}

void SlotPool::Unpin()
{
  ++this->round;
  this->pinned = 0;
}

void SlotPool::Touch(Slot slot)
{
  Use& use = this->uses[slot];
  this->pinned += use.round == this->round ? 0 : 1;
  use.round = this->round;
  this->order.splice(this->order.end(), this->order, use.place);
}

std::optional<SlotPool::Grant> SlotPool::Acquire(Page page)
{
  if (this->pinned >= this->capacity)
  {
    return std::nullopt;
  }
  Grant grant;
  if (this->UsedSlots() < this->capacity)
  {
    grant.slot = this->UsedSlots();
    this->uses.push_back({ page, 0, this->order.insert(this->order.end(), grant.slot) });
  }
  else
  {
    grant.slot = this->order.front();
    grant.evicted = this->uses[grant.slot].page;
    this->uses[grant.slot].page = page;
  }
  this->Touch(grant.slot);
  return grant;
}

}
