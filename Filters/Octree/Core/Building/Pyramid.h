#pragma once

#include "Octree/Core/Building/SpillSpace.h"
#include "Octree/Core/JobQueue.h"
#include "Octree/Core/OctreeSummary.h"

#include <map>

namespace tomotract::octree
{

/// Gets every brick once, as a BrickEncoder gives it, from several threads and in any order.
using BrickSink =
  std::function<void(int level, const Index& brick, std::span<const std::byte> encoded)>;

/// Fills `rows` with the whole rows from `first` up to `end` of a slice, from any thread.
using RowReader = std::function<void(
  std::int64_t slice, std::int64_t first, std::int64_t end, std::span<std::byte> rows)>;

/// Turns level 0 into the bricks of all levels. It works on slabs, which are the slices of one
/// layer of bricks. Each job cuts a row of bricks from a slab, and puts their means into a slab of
/// the next level, whose own jobs begin when it is full.
class Pyramid
{
public:
  /// `octree` has its type and levels, and gets the rest. `folder` is as for SpillSpace. `progress`
  /// gets the share of level 0 that is done, on this thread.
  Pyramid(OctreeSummary& octree, std::size_t memoryBytes, const std::filesystem::path& folder,
    BrickSink brickSink, std::function<void(double)> progress);
  ~Pyramid();

  /// Level 0 comes either all from here,
  void AddRows(const RowReader& read);
  /// or slice by slice, each once and in any order.
  void AddSlice(std::int64_t index, std::span<const std::byte> values);

  void Finish();

private:
  struct Slab;
  struct Worker;

  std::int64_t BrickSize() const { return this->summary.header.levels[0].brickSize[0]; }
  const Index& LevelSize(int level) const { return this->summary.header.levels[level].grid.size; }
  std::size_t SlabBytes(int level) const;
  std::shared_ptr<Slab> SlabToFill(int level, std::int64_t layer);
  /// Gives true when those were the last voxels that the slab lacked.
  bool CountAsFilled(Slab& slab, std::int64_t voxels);
  void AddJobs(const std::shared_ptr<Slab>& slab);
  void AddJobs(int level, std::int64_t layer, const RowReader& read);
  void ConvertRow(Worker& worker, int level, const Index& firstBrick, const RowReader& read);
  void CutBricks(Worker& worker, int level, const VoxelRange& voxels, const RowReader& read) const;
  void FillWithMeans(int level, const Index& first, const MutableVoxelBlock& means);

  OctreeSummary& summary;
  BrickSink sink;
  std::size_t valueSize;
  std::size_t brickBytes;
  std::int64_t bricksPerJob;
  std::vector<Worker> workers;
  std::optional<SpillSpace> space;
  std::atomic<std::int64_t> convertedVoxels = 0;

  std::mutex mutex;
  /// For each level, the room of slabs that are done.
  std::vector<std::vector<SpillSpace::Region>> spareRegions;
  std::map<std::pair<int, std::int64_t>, std::shared_ptr<Slab>> slabsBeingFilled;
  std::optional<JobQueue> jobs;
};

}
