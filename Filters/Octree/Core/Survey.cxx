#include "Octree/Core/Survey.h"

#include "Common/Core/Grid/ValueCounter.h"
#include "Octree/Core/BrickSweep.h"
#include "Octree/Core/Levels.h"
#include "Octree/Core/Octree.h"

#include <set>

namespace tomotract::octree
{
namespace
{

constexpr std::int64_t SampleBytes = std::int64_t{ 128 } << 20;
constexpr std::int64_t LeastSampledBricks = 4;
constexpr std::int64_t MostSampledBricks = 4096;
/// Even a brick that is tiny or not stored takes a look at the disk.
constexpr std::int64_t MostExactBricks = std::int64_t{ 1 } << 18;

/// Irrational steps from the center never fall in with the rows of a part or of the bricks.
std::vector<Index> SpreadBricks(const Index& counts, std::int64_t wanted)
{
  constexpr Vector steps{ 0.8191725133961645, 0.6710436067037893, 0.5497004779019703 };
  std::set<Index> bricks;
  for (std::int64_t sample = 0; sample < wanted; ++sample)
  {
    Index brick{};
    for (int axis = 0; axis < 3; ++axis)
    {
      const double share = std::fmod(0.5 + static_cast<double>(sample) * steps[axis], 1);
      brick[axis] = static_cast<std::int64_t>(share * static_cast<double>(counts[axis]));
    }
    bricks.insert(brick);
  }
  return { bricks.begin(), bricks.end() };
}

}

OctreeHeader SurveyOctree(const Octree& octree, double exactBytes, const Monitor& monitor)
{
  OctreeHeader header = octree.Header();
  const Level& level = header.levels[0];
  const Index counts = level.BrickCounts();
  const auto valueSize = static_cast<std::int64_t>(SizeOf(header.type));
  const std::int64_t wanted = std::clamp(
    SampleBytes / (CountOf(level.brickSize) * valueSize), LeastSampledBricks, MostSampledBricks);
  header.isSampled = wanted < CountOf(counts) &&
    (static_cast<double>(CountOf(level.grid.size) * valueSize) > exactBytes ||
      CountOf(counts) > MostExactBricks);
  const auto sample = SpreadBricks(counts, header.isSampled ? wanted : 0);

  BrickSweep sweep(octree, 0);
  std::vector<ValueCounter> counters(sweep.Workers(), ValueCounter(header.type));
  sweep.Run(
    header.isSampled ? std::ssize(sample) : CountOf(counts),
    [&](std::int64_t place) { return header.isSampled ? sample[place] : IndexAt(place, counts); },
    [&](int worker, const Index& brick, std::span<const std::byte> voxels)
    {
      const VoxelBlock block = BlockOfBrick(level, brick, header.type, voxels);
      counters[worker].Add(block, RangeOf(block));
    },
    monitor);
  static_cast<ValueSummary&>(header) = ValueCounter::Summarize(counters, header.type);
  return header;
}

}
