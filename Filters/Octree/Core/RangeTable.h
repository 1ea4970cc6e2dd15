#pragma once

#include "Common/Core/Grid/VoxelBlock.h"
#include "Octree/Core/Octree.h"

#include <atomic>
#include <cstdlib>
#include <memory>

namespace tomotract::octree
{

/// The range of each brick of a level, which is Unknown() until it is set. Any thread may get and
/// set, with no lock.
class RangeTable
{
public:
  explicit RangeTable(const Level& level)
    : counts(level.BrickCounts())
    // Fresh pages cost no memory until a range in them is set.
    , entries(static_cast<Entry*>(std::calloc(CountOf(this->counts), sizeof(Entry))), std::free)
  {
    if (!this->entries)
    {
      throw std::bad_alloc();
    }
  }

  const Index& Counts() const { return this->counts; }

  ValueRange Get(const Index& brick) const
  {
    Entry& entry = this->entries[PlaceOf(brick, this->counts)];
    return std::atomic_ref(entry.state).load(std::memory_order_acquire) == State::Known
      ? ValueRange{ entry.low, entry.high, entry.hasNonFinite }
      : ValueRange::Unknown();
  }

  /// Only the first call for a brick counts.
  void Set(const Index& brick, const ValueRange& range)
  {
    Entry& entry = this->entries[PlaceOf(brick, this->counts)];
    const std::atomic_ref state(entry.state);
    if (State unset = State::Unset; state.compare_exchange_strong(unset, State::BeingSet))
    {
      entry.low = range.low;
      entry.high = range.high;
      entry.hasNonFinite = range.hasNonFinite;
      state.store(State::Known, std::memory_order_release);
    }
  }

private:
  enum class State : std::uint8_t
  {
    Unset = 0,
    BeingSet,
    Known,
  };
  struct Entry
  {
    double low;
    double high;
    bool hasNonFinite;
    State state;
  };

  Index counts;
  std::unique_ptr<Entry[], void (*)(void*)> entries;
};

}
