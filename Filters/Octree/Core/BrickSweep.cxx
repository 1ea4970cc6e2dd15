#include "Octree/Core/BrickSweep.h"

#include "Common/Core/Grid/VoxelBlock.h"
#include "Octree/Core/JobQueue.h"
#include "Octree/Core/Octree.h"

#include <atomic>

namespace tomotract::octree
{

BrickSweep::BrickSweep(const Octree& source, int sweptLevel)
  : octree(source)
  , level(sweptLevel)
  , brickBytes(CountOf(source.Header().levels[sweptLevel].brickSize) * SizeOf(source.Header().type))
  // Reading a brick takes up to twice its size besides.
  , buffers(JobQueue::CountWorkers(std::size_t{ 256 } << 20U, 3 * this->brickBytes))
{
}

void BrickSweep::Run(std::int64_t count, const std::function<Index(std::int64_t)>& brickAt,
  const Visit& visit, const Monitor& monitor)
{
  constexpr std::int64_t batch = 1024;
  std::atomic<std::int64_t> done = 0;
  const auto readNext = [&](std::int64_t place, int worker)
  {
    const Index brick = brickAt(place);
    Bytes& voxels = this->buffers[worker];
    voxels.resize(this->brickBytes);
    this->octree.ReadBrick(this->level, brick, voxels);
    visit(worker, brick, voxels);
    ++done;
  };
  JobQueue jobs(this->Workers(),
    [&] { monitor.Progress(static_cast<double>(done) / static_cast<double>(count)); });
  for (std::int64_t place = 0; place < count; ++place)
  {
    jobs.Add([&readNext, place](int worker) { readNext(place, worker); });
    if (place % batch == batch - 1)
    {
      jobs.Help();
    }
  }
  jobs.Finish();
}

}
