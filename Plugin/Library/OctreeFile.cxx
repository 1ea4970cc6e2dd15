#include "Tomotract/OctreeFile.h"

#include "Octree/Core/BrickCache.h"
#include "Octree/Core/OctreeFiles.h"
#include "WarningMonitor.h"

#include <cstring>
#include <stdexcept>

namespace tomotract
{
namespace
{

constexpr std::size_t CacheBytes = std::size_t{ 256 } << 20U;

const VoxelGrid& GridOf(const octree::BrickCache& bricks, int level)
{
  const octree::OctreeHeader& header = bricks.Source().Header();
  if (level < 0 || level >= std::ssize(header.levels))
  {
    throw std::out_of_range(header.name + ": has no level " + std::to_string(level));
  }
  return header.levels[level].grid;
}

}

struct OctreeFile::State
{
  Monitor monitor;
  std::unique_ptr<octree::BrickCache> bricks;
};

OctreeFile::OctreeFile(const std::filesystem::path& path, std::int64_t channel,
  std::int64_t timePoint, std::function<void(const std::string&)> warn)
  : state(std::make_unique<State>())
{
  this->state->monitor = WarningMonitor(std::move(warn));
  this->state->bricks = std::make_unique<octree::BrickCache>(
    octree::OpenOctree(path,
      { .channel = channel, .timePoint = timePoint, .exactStatisticsBytes = 0 },
      this->state->monitor),
    CacheBytes);
}

OctreeFile::OctreeFile(OctreeFile&&) noexcept = default;
OctreeFile& OctreeFile::operator=(OctreeFile&&) noexcept = default;
OctreeFile::~OctreeFile() = default;

int OctreeFile::LevelCount() const
{
  return static_cast<int>(this->state->bricks->Source().Header().levels.size());
}

OctreeFile::Index OctreeFile::Size(int level) const
{
  return GridOf(*this->state->bricks, level).size;
}

std::array<double, 16> OctreeFile::VoxelToWorld(int level) const
{
  return GridOf(*this->state->bricks, level).Matrix();
}

std::vector<double> OctreeFile::ReadVoxels(int level, const Index& first, const Index& size) const
{
  const octree::OctreeHeader& header = this->state->bricks->Source().Header();
  const Index whole = this->Size(level);
  VoxelRange box{ first, first };
  for (int axis = 0; axis < 3; ++axis)
  {
    if (first[axis] < 0 || size[axis] < 0 || size[axis] > whole[axis] - first[axis])
    {
      throw std::out_of_range(
        header.name + ": the box does not lie within level " + std::to_string(level));
    }
    box.end[axis] += size[axis];
  }
  std::vector<double> values(box.Count());
  Bytes stored(values.size() * SizeOf(header.type));
  this->state->bricks->Read(level, box, stored);
  VisitScalarType(header.type,
    [&](auto value)
    {
      for (std::size_t at = 0; at < values.size(); ++at)
      {
        std::memcpy(&value, &stored[at * sizeof value], sizeof value);
        values[at] = static_cast<double>(value);
      }
    });
  return values;
}

}
