#pragma once

#include "Representations/Octree/Core/Tiles/SlotPool.h"
#include "Representations/Octree/Core/Tiles/TileLoader.h"
#include "Representations/Octree/Core/Tiles/TileStore.h"

#include <utility>

namespace tomotract::octree
{

/// Keeps a store filled with the tiles of one octree that rays have used last.
class TileCache
{
public:
  enum class Outcome
  {
    Loaded,
    /// Every slot is pinned.
    Full,
    /// The rest is still being read.
    Late,
  };

  TileCache(const std::shared_ptr<const Octree>& octree, TileStore& tileStore);

  const TileLayout& Layout() const { return this->layout; }
  const PageTable& Pages() const { return this->pages; }
  SlotPool& Slots() { return this->slots; }
  /// How many tiles fit. The store grows to that only as it fills.
  Slot Capacity() const { return this->limit; }
  std::size_t CapacityBytes() const { return this->limit * this->format.TileBytes(); }
  std::uint64_t BricksRead() const { return this->loader.BricksRead(); }

  void SetLimit(std::size_t bytes);
  void Classify(const Classification& rules) { this->pages.Classify(rules); }

  /// See PageTable::Update.
  void Update(int finestLevel, bool tightens);

  /// Reads the tiles, and pins those that turn out to need a slot.
  Outcome Load(std::vector<Page> missing, Clock::time_point deadline);

  /// Why tiles could not be read, since the last call. Each cause is given only once.
  std::vector<std::string> TakeErrors() { return std::exchange(this->newErrors, {}); }

private:
  void Resize(Slot wanted);
  bool Insert(Tile& tile);

  TileStore& store;
  TileLayout layout;
  TexelFormat format;
  PageTable pages;
  SlotPool slots;
  TileLoader loader;
  std::size_t limitBytes = 0;
  Slot limit = 0;
  std::set<std::string> errors;
  std::vector<std::string> newErrors;
};

}
