#include "Octree/Core/Building/BrickShelf.h"
#include "Octree/Core/Building/Conversion.h"
#include "Octree/Core/Levels.h"

namespace tomotract::octree
{
namespace
{

class BuiltOctree : public Octree
{
public:
  BuiltOctree(const scan::ScanSource& source, const BuildOptions& options, const Monitor& monitor)
    : summary(PlanOctree(source.Header(), options))
    , shelf(options.memoryBytes)
  {
    const BrickSink keep = std::bind_front(&BrickShelf::Put, &this->shelf);
    ConvertScan(source, options, {}, keep, this->summary, monitor);
  }

  const OctreeHeader& Header() const override { return this->summary.header; }

  ValueRange RangeOfBrick(int level, const Index& brick) const override
  {
    return this->summary.ranges[level].Get(brick);
  }

  void ReadBrick(int level, const Index& brick, std::span<std::byte> voxels) const override
  {
    this->shelf.Get(level, brick, RoomForBrick(this->Header(), level, brick, voxels));
  }

private:
  OctreeSummary summary;
  BrickShelf shelf;
};

}

std::shared_ptr<const Octree> BuildOctree(
  const scan::ScanSource& source, const BuildOptions& options, const Monitor& monitor)
{
  return std::make_shared<BuiltOctree>(source, options, monitor);
}

}
