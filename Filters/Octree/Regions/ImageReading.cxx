#include "ImageReading.h"

#include "Octree/VoxelReader.h"

#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_for.h>

namespace tomotract::octree
{
namespace
{

constexpr std::int64_t TileSize = 64;
/// Holds the bricks under a row of tiles, which the next row needs again.
constexpr std::size_t SliceCacheBytes = std::size_t{ 128 } << 20U;

/// Cuts `box` at the multiples of `size`, and visits the parts in parallel.
void ForEachBlock(const VoxelRange& box, const Index& size, const Monitor& monitor,
  const std::function<void(const Index& block, const VoxelRange& part)>& visit)
{
  VoxelRange blocks;
  for (int axis = 0; axis < 3; ++axis)
  {
    blocks.first[axis] = box.first[axis] / size[axis];
    blocks.end[axis] = (box.end[axis] - 1) / size[axis] + 1;
  }
  const auto visitNumber = [&](std::int64_t number)
  {
    Index block;
    VoxelRange part;
    for (int axis = 0; axis < 3; number /= blocks.Size(axis++))
    {
      block[axis] = blocks.first[axis] + number % blocks.Size(axis);
      part.first[axis] = std::max(block[axis] * size[axis], box.first[axis]);
      part.end[axis] = std::min((block[axis] + 1) * size[axis], box.end[axis]);
    }
    // While it waits for tasks that reading a brick starts, a thread must not begin another block.
    tbb::this_task_arena::isolate([&] { visit(block, part); });
  };
  // Progress may be reported only from this thread, so the work goes in batches.
  constexpr std::int64_t Batch = 256;
  for (std::int64_t first = 0; first < blocks.Count(); first += Batch)
  {
    monitor.Progress(static_cast<double>(first) / static_cast<double>(blocks.Count()));
    tbb::parallel_for(first, std::min(first + Batch, blocks.Count()), visitNumber);
  }
}

/// Calls `visit` with the first voxel of each row of `box`.
template <typename Visit>
void ForEachRow(const VoxelRange& box, Visit&& visit)
{
  for (Index start = box.first; start[2] < box.end[2]; ++start[2])
  {
    for (start[1] = box.first[1]; start[1] < box.end[1]; ++start[1])
    {
      visit(start);
    }
  }
}

VoxelRange Shifted(VoxelRange box, const Index& shift)
{
  for (int axis = 0; axis < 3; ++axis)
  {
    box.first[axis] += shift[axis];
    box.end[axis] += shift[axis];
  }
  return box;
}

std::int64_t PlaceIn(const VoxelRange& box, const Index& voxel)
{
  const std::int64_t row = (voxel[2] - box.first[2]) * box.Size(1) + voxel[1] - box.first[1];
  return row * box.Size(0) + voxel[0] - box.first[0];
}

void CopyVoxels(const Octree& octree, int level, const VoxelRange& voxels,
  std::span<std::byte> values, const Monitor& monitor)
{
  const Index& size = octree.Header().levels[level].brickSize;
  const std::size_t valueSize = SizeOf(octree.Header().type);
  tbb::enumerable_thread_specific<Bytes> buffers(VoxelRange{ {}, size }.Count() * valueSize);
  ForEachBlock(voxels, size, monitor,
    [&](const Index& brick, const VoxelRange& part)
    {
      Bytes& buffer = buffers.local();
      octree.ReadBrick(level, brick, buffer);
      const VoxelRange whole =
        Shifted({ {}, size }, { brick[0] * size[0], brick[1] * size[1], brick[2] * size[2] });
      ForEachRow(part,
        [&](const Index& start)
        {
          std::memcpy(&values[PlaceIn(voxels, start) * valueSize],
            &buffer[PlaceIn(whole, start) * valueSize], part.Size(0) * valueSize);
        });
    });
}

/// Nothing outside the voxels' centers. A voxel without weight is not read, so that neither its
/// brick nor a NaN in it counts. Labels are those of the nearest voxel.
std::optional<double> Interpolate(
  BrickCache& cache, int level, VoxelReader& reader, const Vector& index)
{
  const OctreeHeader& header = cache.Source().Header();
  const Index& size = header.levels[level].grid.size;
  VoxelRange around;
  Vector fraction;
  for (int axis = 0; axis < 3; ++axis)
  {
    const double nearest = std::round(index[axis]);
    const bool isOn =
      header.meaning.IsLabels() || std::abs(index[axis] - nearest) <= VoxelTolerance;
    const double place = isOn ? nearest : index[axis];
    if (place < 0 || place > static_cast<double>(size[axis] - 1))
    {
      return std::nullopt;
    }
    around.first[axis] = static_cast<std::int64_t>(place);
    fraction[axis] = place - static_cast<double>(around.first[axis]);
    around.end[axis] = around.first[axis] + (fraction[axis] > 0 ? 2 : 1);
  }
  double sum = 0;
  ForEachRow(around,
    [&](Index voxel)
    {
      const auto weight = [&](int axis)
      { return voxel[axis] == around.first[axis] ? 1 - fraction[axis] : fraction[axis]; };
      for (; voxel[0] < around.end[0]; ++voxel[0])
      {
        sum += weight(0) * weight(1) * weight(2) * reader.Read(cache, level, voxel);
      }
    });
  return sum;
}

}

std::vector<std::uint8_t> ReadImage(const std::shared_ptr<const Octree>& octree,
  const ImagePlan& plan, const VoxelRange& part, std::span<std::byte> values,
  const Monitor& monitor)
{
  if (plan.firstVoxel)
  {
    CopyVoxels(*octree, plan.level, Shifted(part, *plan.firstVoxel), values, monitor);
    return {};
  }
  const VoxelGrid& grid = octree->Header().levels[plan.level].grid;
  const VoxelGrid axes{ .steps = grid.steps };
  const VoxelGrid indices{ .origin = grid.IndexOf(plan.grid.origin),
    .steps = { axes.IndexOf(plan.grid.steps[0]), axes.IndexOf(plan.grid.steps[1]),
      axes.IndexOf(plan.grid.steps[2]) } };
  BrickCache cache(octree, SliceCacheBytes);
  std::vector<std::uint8_t> isOutside(part.Count());
  const auto readRow = [&](VoxelReader& reader, const Index& start, std::int64_t count)
  {
    const Vector first = indices.PositionOf({ 0, double(start[1]), double(start[2]) });
    for (std::int64_t x = 0, place = PlaceIn(part, start); x < count; ++x, ++place)
    {
      const std::optional<double> value =
        Interpolate(cache, plan.level, reader, first + indices.steps[0] * double(start[0] + x));
      isOutside[place] = value ? 0 : 1;
      const double wide = value.value_or(std::numeric_limits<double>::quiet_NaN());
      const auto store = [&](auto number)
      { std::memcpy(&values[place * sizeof number], &number, sizeof number); };
      plan.type == ScalarType::Float64 ? store(wide) : store(static_cast<float>(wide));
    }
  };
  ForEachBlock(part, { TileSize, TileSize, TileSize }, monitor,
    [&](const Index&, const VoxelRange& tile)
    {
      VoxelReader reader;
      ForEachRow(tile, [&](const Index& start) { readRow(reader, start, tile.Size(0)); });
    });
  return isOutside;
}

}
