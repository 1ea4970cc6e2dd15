#include "Common/Core/Errors.h"
#include "Common/Core/Io/InputFile.h"
#include "Common/Core/MonitorPart.h"
#include "Octree/Core/BrickSweep.h"
#include "Octree/Core/Building/SpillSpace.h"
#include "Octree/Core/Levels.h"
#include "Octree/Core/OctreeFiles.h"

#include <cstring>

namespace tomotract::octree
{
namespace
{

constexpr std::size_t LayerMemoryBytes = std::size_t{ 256 } << 20U;

/// Decodes one layer of bricks at a time, so that each is read once whatever its shape.
class OctreeScan : public scan::ScanSource
{
public:
  explicit OctreeScan(std::shared_ptr<const Octree> source)
    : octree(std::move(source))
    , level(this->octree->Header().levels[0])
  {
    this->header.path = this->octree->Header().name;
    this->header.format = "octree";
    this->header.storedGrid = this->level.grid;
    this->header.type = this->octree->Header().type;
    this->header.meaning = this->octree->Header().meaning;
  }

  const scan::ScanHeader& Header() const override { return this->header; }

  void Read(std::int64_t first, std::int64_t end, const scan::SliceSink& sink,
    const Monitor& monitor) const override
  {
    const Index counts = this->level.BrickCounts();
    const std::int64_t depth = this->level.brickSize[2];
    const std::size_t brickBytes = CountOf(this->level.brickSize) * SizeOf(this->header.type);
    SpillSpace space(LayerMemoryBytes);
    const SpillSpace::Region layer = space.Allocate(counts[0] * counts[1] * brickBytes);
    BrickSweep sweep(*this->octree, 0);
    Bytes slice;
    for (std::int64_t z = first; z < end; ++z)
    {
      const double share = static_cast<double>(z - first) / static_cast<double>(end - first);
      monitor.Progress(share);
      if (z == first || z % depth == 0)
      {
        sweep.Run(
          counts[0] * counts[1],
          [&](std::int64_t place)
          { return IndexAt(z / depth * counts[0] * counts[1] + place, counts); },
          [&](int, const Index& brick, std::span<const std::byte> voxels)
          { layer.Write((brick[1] * counts[0] + brick[0]) * brickBytes, voxels); },
          { [&](double) { monitor.Progress(share); }, monitor.Warn });
      }
      this->GatherSlice(layer, z % depth, slice);
      sink({ z, 0, 1, slice });
    }
  }

  /// Reading any brick fails if its store has been replaced.
  void RequireSameStore() const
  {
    Bytes brick(CountOf(this->level.brickSize) * SizeOf(this->header.type));
    this->octree->ReadBrick(0, {}, brick);
  }

private:
  void GatherSlice(const SpillSpace::Region& layer, std::int64_t z, Bytes& slice) const
  {
    const Index counts = this->level.BrickCounts();
    const Index& brickSize = this->level.brickSize;
    const Index& size = this->level.grid.size;
    const std::size_t valueSize = SizeOf(this->header.type);
    slice.resize(size[0] * size[1] * valueSize);
    Bytes tile(brickSize[0] * brickSize[1] * valueSize);
    for (std::int64_t place = 0; place < counts[0] * counts[1]; ++place)
    {
      layer.Read((place * brickSize[2] + z) * tile.size(), tile);
      const VoxelRange voxels = VoxelsOfBrick(this->level, IndexAt(place, counts));
      for (std::int64_t y = 0; y < voxels.Size(1); ++y)
      {
        std::memcpy(&slice[((voxels.first[1] + y) * size[0] + voxels.first[0]) * valueSize],
          &tile[y * brickSize[0] * valueSize], voxels.Size(0) * valueSize);
      }
    }
  }

  std::shared_ptr<const Octree> octree;
  const Level& level;
  scan::ScanHeader header;
};

class VolumeSeries : public scan::ScanSource
{
public:
  VolumeSeries(
    const std::filesystem::path& path, std::vector<OpenOptions> choices, const Monitor& monitor)
    : store(AbsolutePath(path))
    , volumes(std::move(choices))
    , firstVolume(OpenOctree(path, this->volumes.front(), monitor))
    , header(this->firstVolume.Header())
  {
    this->header.components = std::ssize(this->volumes);
  }

  const scan::ScanHeader& Header() const override { return this->header; }

  void Read(std::int64_t first, std::int64_t end, const scan::SliceSink& sink,
    const Monitor& monitor) const override
  {
    const auto count = static_cast<double>(this->volumes.size());
    for (std::int64_t volume = 0; volume < std::ssize(this->volumes); ++volume)
    {
      const auto start = static_cast<double>(volume);
      const Monitor part = PartOf(monitor, start / count, (start + 1) / count);
      const auto pass = [&](scan::ScanSlice slice)
      {
        slice.firstComponent = volume;
        sink(slice);
      };
      if (volume == 0)
      {
        this->firstVolume.Read(first, end, pass, part);
        continue;
      }
      // The first has given the store's warnings.
      const Monitor quiet{ .Progress = PartOf(part, 0, 0).Progress };
      const OctreeScan further(OpenOctree(this->store, this->volumes[volume], quiet));
      this->firstVolume.RequireSameStore();
      further.Read(first, end, pass, part);
    }
  }

private:
  std::filesystem::path store;
  std::vector<OpenOptions> volumes;
  OctreeScan firstVolume;
  scan::ScanHeader header;
};

}

std::unique_ptr<scan::ScanSource> AsScan(std::shared_ptr<const Octree> octree)
{
  return std::make_unique<OctreeScan>(std::move(octree));
}

std::vector<OpenOptions> ListVolumes(const std::filesystem::path& path,
  const StoreDescription& store, const VolumeChoice& choice, const std::string& advice)
{
  const std::int64_t channels = choice.channel ? 1 : store.channels;
  const std::int64_t timePoints = choice.timePoint ? 1 : store.timePoints;
  if (channels > 1 && timePoints > 1)
  {
    throw FileError(
      path, "has both channels and time points, and a file holds one series: " + advice);
  }
  constexpr std::int64_t mostVolumes = 1'000'000;
  if (channels * timePoints > mostVolumes)
  {
    throw FileError(path, "has more than " + std::to_string(mostVolumes) + " volumes to convert");
  }
  std::vector<OpenOptions> volumes;
  volumes.reserve(channels * timePoints);
  for (std::int64_t volume = 0; volume < channels * timePoints; ++volume)
  {
    // A conversion has no use for the input's statistics.
    volumes.push_back({ .channel = choice.channel.value_or(volume % channels),
      .timePoint = choice.timePoint.value_or(volume / channels),
      .exactStatisticsBytes = 0,
      .labelImage = choice.labelImage });
  }
  return volumes;
}

std::unique_ptr<scan::ScanSource> OpenStoreAsScan(
  const std::filesystem::path& path, std::vector<OpenOptions> volumes, const Monitor& monitor)
{
  return std::make_unique<VolumeSeries>(path, std::move(volumes), monitor);
}

}
