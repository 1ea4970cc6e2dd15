#include "Octree/Core/Building/Pyramid.h"

#include "Common/Core/Grid/ValueCounter.h"
#include "Octree/Core/Building/BrickEncoder.h"
#include "Octree/Core/Levels.h"
#include "Octree/Core/Octree.h"

#include <cstring>

namespace tomotract::octree
{
namespace
{

/// A longer row of bricks is split among jobs, each of which reads the whole rows of voxels.
constexpr std::size_t MostBytesPerJob = std::size_t{ 32 } << 20U;

}

struct Pyramid::Slab
{
  Slab(Pyramid& pyramid, int slabLevel, std::int64_t slabLayer, SpillSpace::Region room)
    : owner(pyramid)
    , level(slabLevel)
    , layer(slabLayer)
    , region(room)
  {
  }
  Slab(const Slab&) = delete;
  Slab& operator=(const Slab&) = delete;
  ~Slab()
  {
    const std::lock_guard lock(this->owner.mutex);
    this->owner.spareRegions[this->level].push_back(this->region);
  }

  /// `voxel` is an index of the level.
  std::uint64_t OffsetOf(Index voxel) const
  {
    voxel[2] -= this->layer * this->owner.BrickSize();
    return PlaceOf(voxel, this->owner.LevelSize(this->level)) * this->owner.valueSize;
  }

  Pyramid& owner;
  int level;
  std::int64_t layer;
  SpillSpace::Region region;
  std::int64_t filledVoxels = 0;
};

struct Pyramid::Worker
{
  explicit Worker(ScalarType type)
    : encoder(type)
    , counter(type)
  {
  }

  BrickEncoder encoder;
  ValueCounter counter;
  Bytes rows;
  Bytes bricks;
  Bytes means;
};

Pyramid::Pyramid(OctreeSummary& octree, std::size_t memoryBytes,
  const std::filesystem::path& folder, BrickSink brickSink, std::function<void(double)> progress)
  : summary(octree)
  , sink(std::move(brickSink))
  , valueSize(SizeOf(octree.header.type))
  , brickBytes(CountOf(octree.header.levels[0].brickSize) * this->valueSize)
  , bricksPerJob(std::clamp<std::int64_t>(static_cast<std::int64_t>(MostBytesPerJob / brickBytes),
      1, octree.header.levels[0].BrickCounts()[0]))
  , spareRegions(octree.header.levels.size())
{
  const std::size_t workerBytes = this->brickBytes * (this->bricksPerJob * 9 / 8 + 2) +
    this->LevelSize(0)[0] * this->BrickSize() * this->valueSize;
  const int count = JobQueue::CountWorkers(std::max(memoryBytes / 2, MostBytesPerJob), workerBytes);
  for (int worker = 0; worker < count; ++worker)
  {
    this->workers.emplace_back(octree.header.type);
  }
  this->space.emplace(memoryBytes - std::min(memoryBytes, count * workerBytes), folder);
  this->jobs.emplace(count,
    [this, report = std::move(progress)]
    {
      report(static_cast<double>(this->convertedVoxels) /
        static_cast<double>(CountOf(this->LevelSize(0))));
    });
}

Pyramid::~Pyramid()
{
  // A job may add another, and the optional would be empty before its queue has waited for them.
  this->jobs->Stop();
}

std::size_t Pyramid::SlabBytes(int level) const
{
  const Index& size = this->LevelSize(level);
  return size[0] * size[1] * std::min(size[2], this->BrickSize()) * this->valueSize;
}

std::shared_ptr<Pyramid::Slab> Pyramid::SlabToFill(int level, std::int64_t layer)
{
  const std::lock_guard lock(this->mutex);
  std::shared_ptr<Slab>& slab = this->slabsBeingFilled[{ level, layer }];
  if (!slab)
  {
    std::vector<SpillSpace::Region>& spare = this->spareRegions[level];
    if (spare.empty())
    {
      spare.push_back(this->space->Allocate(this->SlabBytes(level)));
    }
    slab = std::make_shared<Slab>(*this, level, layer, spare.back());
    spare.pop_back();
  }
  return slab;
}

bool Pyramid::CountAsFilled(Slab& slab, std::int64_t voxels)
{
  const Index& size = this->LevelSize(slab.level);
  const std::int64_t depth = std::min(this->BrickSize(), size[2] - slab.layer * this->BrickSize());
  const std::lock_guard lock(this->mutex);
  slab.filledVoxels += voxels;
  return slab.filledVoxels == size[0] * size[1] * depth &&
    this->slabsBeingFilled.erase({ slab.level, slab.layer }) == 1;
}

void Pyramid::AddRows(const RowReader& read)
{
  for (std::int64_t layer = 0; layer * this->BrickSize() < this->LevelSize(0)[2]; ++layer)
  {
    this->AddJobs(0, layer, read);
    this->jobs->Help();
  }
}

void Pyramid::AddSlice(std::int64_t index, std::span<const std::byte> values)
{
  std::shared_ptr<Slab> slab = this->SlabToFill(0, index / this->BrickSize());
  slab->region.Write(slab->OffsetOf({ 0, 0, index }), values);
  if (!this->CountAsFilled(*slab, this->LevelSize(0)[0] * this->LevelSize(0)[1]))
  {
    return;
  }
  // The other workers convert one slab while this thread reads the next, if two fit in memory.
  this->jobs->Finish();
  const bool hasRoomForNext =
    !this->spareRegions[0].empty() || this->space->FitsInMemory(2 * this->SlabBytes(0));
  this->AddJobs(slab);
  slab.reset();
  if (!hasRoomForNext)
  {
    this->jobs->Finish();
  }
}

void Pyramid::AddJobs(const std::shared_ptr<Slab>& slab)
{
  this->AddJobs(slab->level, slab->layer,
    [slab](std::int64_t slice, std::int64_t first, std::int64_t, std::span<std::byte> rows) {
      slab->region.Read(slab->OffsetOf({ 0, first, slice }), rows);
    });
}

void Pyramid::AddJobs(int level, std::int64_t layer, const RowReader& read)
{
  const Index counts = this->summary.header.levels[level].BrickCounts();
  for (std::int64_t y = 0; y < counts[1]; ++y)
  {
    for (std::int64_t x = 0; x < counts[0]; x += this->bricksPerJob)
    {
      const auto job = [=, this](int worker) {
        this->ConvertRow(this->workers[worker], level, { x, y, layer }, read);
      };
      // Coarser slabs go first, since that frees their room.
      this->jobs->Add(job, level > 0);
    }
  }
}

void Pyramid::CutBricks(
  Worker& worker, int level, const VoxelRange& voxels, const RowReader& read) const
{
  const std::int64_t edge = this->BrickSize();
  const std::int64_t width = this->LevelSize(level)[0];
  const std::int64_t count = DivideUp(voxels.Size(0), edge);
  worker.bricks.resize(this->bricksPerJob * this->brickBytes);
  worker.rows.resize(this->LevelSize(0)[0] * edge * this->valueSize);
  // What lies beyond the border holds the fill value.
  const bool isFullAcross = voxels.Size(1) == edge && voxels.Size(2) == edge;
  const std::int64_t full = isFullAcross ? voxels.Size(0) / edge : 0;
  std::memset(worker.bricks.data() + full * this->brickBytes, 0, (count - full) * this->brickBytes);

  for (std::int64_t z = 0; z < voxels.Size(2); ++z)
  {
    read(voxels.first[2] + z, voxels.first[1], voxels.end[1],
      std::span(worker.rows).first(width * voxels.Size(1) * this->valueSize));
    for (std::int64_t brick = 0; brick < count; ++brick)
    {
      const std::int64_t x = voxels.first[0] + brick * edge;
      const std::size_t rowBytes = std::min(edge, width - x) * this->valueSize;
      const std::byte* from = &worker.rows[x * this->valueSize];
      std::byte* to = &worker.bricks[(brick * edge + z) * edge * edge * this->valueSize];
      for (std::int64_t y = 0; y < voxels.Size(1); ++y)
      {
        std::memcpy(to + y * edge * this->valueSize, from + y * width * this->valueSize, rowBytes);
      }
    }
  }
}

void Pyramid::ConvertRow(Worker& worker, int level, const Index& firstBrick, const RowReader& read)
{
  const OctreeHeader& header = this->summary.header;
  const Level& layout = header.levels[level];
  const std::int64_t edge = this->BrickSize();
  VoxelRange voxels = VoxelsOfBrick(layout, firstBrick);
  voxels.end[0] = std::min(voxels.first[0] + this->bricksPerJob * edge, layout.grid.size[0]);
  this->CutBricks(worker, level, voxels, read);

  const bool hasCoarser = level + 1 < std::ssize(header.levels);
  const Index halfSize{ DivideUp(voxels.Size(0), 2), DivideUp(voxels.Size(1), 2),
    DivideUp(voxels.Size(2), 2) };
  worker.means.resize(worker.bricks.size() / 8);
  for (std::int64_t place = 0; place * edge < voxels.Size(0); ++place)
  {
    const Index brick{ firstBrick[0] + place, firstBrick[1], firstBrick[2] };
    const auto bytes = std::span(worker.bricks).subspan(place * this->brickBytes, this->brickBytes);
    const VoxelBlock block = BlockOfBrick(layout, brick, header.type, bytes);
    const ValueRange range = RangeOf(block);
    this->summary.ranges[level].Set(brick, range);
    if (level == 0)
    {
      worker.counter.Add(block, range);
    }
    if (hasCoarser)
    {
      (header.meaning.IsLabels() ? HalveLabels : Halve)(block,
        { &worker.means[place * edge / 2 * this->valueSize], header.type,
          { DivideUp(block.size[0], 2), halfSize[1], halfSize[2] }, halfSize });
    }
    this->sink(level, brick, worker.encoder.Encode(bytes));
  }
  this->convertedVoxels += level == 0 ? voxels.Count() : 0;
  if (hasCoarser)
  {
    this->FillWithMeans(level + 1,
      { voxels.first[0] / 2, voxels.first[1] / 2, voxels.first[2] / 2 },
      { worker.means.data(), header.type, halfSize, halfSize });
  }
}

void Pyramid::FillWithMeans(int level, const Index& first, const MutableVoxelBlock& means)
{
  const std::shared_ptr<Slab> slab = this->SlabToFill(level, first[2] / this->BrickSize());
  const std::int64_t rowsPerRun = means.size[0] == this->LevelSize(level)[0] ? means.size[1] : 1;
  for (std::int64_t z = 0; z < means.size[2]; ++z)
  {
    for (std::int64_t y = 0; y < means.size[1]; y += rowsPerRun)
    {
      slab->region.Write(slab->OffsetOf({ first[0], first[1] + y, first[2] + z }),
        { means.data + PlaceOf({ 0, y, z }, means.outerSize) * this->valueSize,
          means.size[0] * rowsPerRun * this->valueSize });
    }
  }
  if (this->CountAsFilled(*slab, CountOf(means.size)))
  {
    this->AddJobs(slab);
  }
}

void Pyramid::Finish()
{
  this->jobs->Finish();
  std::vector<ValueCounter> counters;
  counters.reserve(this->workers.size());
  for (Worker& worker : this->workers)
  {
    counters.push_back(std::move(worker.counter));
  }
  static_cast<ValueSummary&>(this->summary.header) =
    ValueCounter::Summarize(counters, this->summary.header.type);
}

}
