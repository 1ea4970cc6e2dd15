#include "Octree/Core/CoarseLevels.h"

#include "Octree/Core/Building/BrickEncoder.h"
#include "Octree/Core/Building/BrickShelf.h"
#include "Octree/Core/Levels.h"
#include "Octree/Core/OctreeFiles.h"
#include "Octree/Core/RangeTable.h"

#include <cstring>

namespace tomotract::octree
{
namespace
{

constexpr std::int64_t UsualBrickSize = 64;
constexpr std::size_t KeptBytes = std::size_t{ 256 } << 20U;

bool IsCoarseEnough(const Level& level)
{
  return std::ranges::max(level.grid.size) <= UsualBrickSize ||
    (level.BrickCounts() == Index{ 1, 1, 1 } && std::ranges::max(level.grid.size) <= MaxBrickSize);
}

/// Its bricks cover whole bricks of `fine`, so that each of those is read once.
Level HalvedLevel(const Level& fine)
{
  Level half{ HalvedGrid(fine.grid), fine.brickSize };
  for (int axis = 0; axis < 3; ++axis)
  {
    std::int64_t& edge = half.brickSize[axis];
    edge = std::min(edge % 2 == 0 && edge > UsualBrickSize ? edge / 2 : edge, half.grid.size[axis]);
  }
  return half;
}

class CompletedOctree : public Octree
{
public:
  explicit CompletedOctree(std::shared_ptr<const Octree> source)
    : stored(std::move(source))
    , header(this->stored->Header())
    , storedLevels(static_cast<int>(this->header.levels.size()))
    , shelf(KeptBytes)
  {
    while (!IsCoarseEnough(this->header.levels.back()))
    {
      this->header.levels.push_back(HalvedLevel(this->header.levels.back()));
      this->ranges.emplace_back(this->header.levels.back());
    }
    this->locks = std::vector<Locks>(this->ranges.size());
  }

  const OctreeHeader& Header() const override { return this->header; }

  ValueRange RangeOfBrick(int level, const Index& brick) const override
  {
    return level < this->storedLevels ? this->stored->RangeOfBrick(level, brick)
                                      : this->ranges[level - this->storedLevels].Get(brick);
  }

  void ReadBrick(int level, const Index& brick, std::span<std::byte> voxels) const override
  {
    if (level < this->storedLevels)
    {
      this->stored->ReadBrick(level, brick, voxels);
      return;
    }
    voxels = RoomForBrick(this->header, level, brick, voxels);
    const Level& layout = this->header.levels[level];
    // Locks are taken from coarse to fine, so no two threads can wait for each other.
    Locks& ofLevel = this->locks[level - this->storedLevels];
    const std::lock_guard lock(ofLevel[PlaceOf(brick, layout.BrickCounts()) % ofLevel.size()]);
    if (!this->shelf.Get(level, brick, voxels))
    {
      this->Compute(level, brick, voxels);
      this->ranges[level - this->storedLevels].Set(
        brick, RangeOf(BlockOfBrick(layout, brick, this->header.type, voxels)));
      this->shelf.Put(level, brick, BrickEncoder(this->header.type).Encode(voxels));
    }
  }

private:
  using Locks = std::array<std::mutex, 61>;

  void Compute(int level, const Index& brick, std::span<std::byte> voxels) const
  {
    const Level& layout = this->header.levels[level];
    const Level& fine = this->header.levels[level - 1];
    const VoxelRange coarse = VoxelsOfBrick(layout, brick);
    Index firstChild{};
    Index children{};
    Index size{};
    for (int axis = 0; axis < 3; ++axis)
    {
      size[axis] = std::min(2 * coarse.end[axis], fine.grid.size[axis]) - 2 * coarse.first[axis];
      firstChild[axis] = 2 * coarse.first[axis] / fine.brickSize[axis];
      children[axis] = DivideUp(size[axis], fine.brickSize[axis]);
    }
    const std::size_t valueSize = SizeOf(this->header.type);
    Bytes gathered(CountOf(size) * valueSize);
    Bytes child(CountOf(fine.brickSize) * valueSize);
    for (std::int64_t place = 0; place < CountOf(children); ++place)
    {
      const Index step = IndexAt(place, children);
      const Index at{ firstChild[0] + step[0], firstChild[1] + step[1], firstChild[2] + step[2] };
      this->ReadBrick(level - 1, at, child);
      const VoxelRange part = VoxelsOfBrick(fine, at);
      const Index corner{ step[0] * fine.brickSize[0], step[1] * fine.brickSize[1],
        step[2] * fine.brickSize[2] };
      for (std::int64_t row = 0; row < part.Size(1) * part.Size(2); ++row)
      {
        const Index start{ 0, row % part.Size(1), row / part.Size(1) };
        std::memcpy(&gathered[(PlaceOf(corner, size) + PlaceOf(start, size)) * valueSize],
          &child[PlaceOf(start, fine.brickSize) * valueSize], part.Size(0) * valueSize);
      }
    }
    std::ranges::fill(voxels, std::byte{});
    (this->header.meaning.IsLabels() ? HalveLabels : Halve)(
      { gathered.data(), this->header.type, size, size },
      { voxels.data(), this->header.type, { coarse.Size(0), coarse.Size(1), coarse.Size(2) },
        layout.brickSize });
  }

  std::shared_ptr<const Octree> stored;
  OctreeHeader header;
  int storedLevels;
  /// These two have an item for each added level.
  mutable std::vector<RangeTable> ranges;
  mutable std::vector<Locks> locks;
  mutable BrickShelf shelf;
};

}

std::shared_ptr<const Octree> WithCoarseLevels(std::shared_ptr<const Octree> octree)
{
  if (IsCoarseEnough(octree->Header().levels.back()))
  {
    return octree;
  }
  return std::make_shared<CompletedOctree>(std::move(octree));
}

}
