#pragma once

#include "Representations/Octree/Core/Tiles/Tile.h"

#include <chrono>
#include <condition_variable>
#include <deque>
#include <optional>
#include <set>
#include <thread>

namespace tomotract::octree
{

using Clock = std::chrono::steady_clock;

/// Reads tiles on threads of its own, and never gets far ahead of whoever takes them.
class TileLoader
{
public:
  /// Keeps up to `brickBytes` of decoded bricks, since neighboring tiles share them.
  TileLoader(std::shared_ptr<const Octree> octree, TileLayout tileLayout, TexelFormat texelFormat,
    std::size_t brickBytes);
  ~TileLoader();

  /// Takes the place of the earlier requests that have not been started.
  void Request(const std::vector<Page>& pages);

  /// Waits for a tile. Gives none if none is on its way, or at the deadline.
  std::optional<Tile> Take(Clock::time_point deadline);

  std::uint64_t BricksRead() const { return this->bricks.BricksRead(); }

private:
  void Work();

  BrickCache bricks;
  TileLayout layout;
  TexelFormat format;
  std::mutex mutex;
  std::condition_variable changed;
  std::deque<Page> waiting;
  /// Being read, or read and not yet taken.
  std::set<Page> started;
  std::deque<Tile> finished;
  bool stops = false;
  std::vector<std::jthread> threads;
};

}
