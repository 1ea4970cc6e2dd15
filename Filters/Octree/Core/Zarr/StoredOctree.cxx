#include "Common/Core/Io/Expansion.h"
#include "Common/Core/Io/Text.h"
#include "Images/Core/Memory.h"
#include "Octree/Core/CoarseLevels.h"
#include "Octree/Core/Levels.h"
#include "Octree/Core/OctreeFiles.h"
#include "Octree/Core/Survey.h"
#include "Octree/Core/Zarr/ChunkReader.h"
#include "Octree/Core/Zarr/OmeGroups.h"
#include "Octree/Core/Zarr/OmeImage.h"
#include "Octree/Core/Zarr/OmeLabels.h"
#include "Octree/Core/Zarr/StoredStatistics.h"

#include <cstring>
#include <deque>

namespace tomotract::octree
{
namespace
{

/// From here on, computing the levels that a store lacks is a wait worth a warning.
constexpr std::int64_t SlowVoxels = std::int64_t{ 1 } << 30;

/// Where a brick lies in the values of its chunk.
struct BrickInChunk
{
  Shape chunk;
  std::int64_t start = 0;
  /// Along x, y and z.
  Index strides{};
};

void Gather(const std::byte* chunk, const BrickInChunk& source, const MutableVoxelBlock& brick)
{
  VisitScalarType(brick.type,
    [&]<typename Value>(Value)
    {
      const Index& strides = source.strides;
      for (std::int64_t row = 0; row < brick.size[1] * brick.size[2]; ++row)
      {
        const std::int64_t y = row % brick.size[1];
        const std::int64_t z = row / brick.size[1];
        const Value* from =
          reinterpret_cast<const Value*>(chunk) + source.start + y * strides[1] + z * strides[2];
        Value* to = brick.Row<Value>(y, z);
        for (std::int64_t x = 0; x < brick.size[0]; ++x)
        {
          to[x] = from[x * strides[0]];
        }
      }
    });
}

void Fill(std::span<std::byte> voxels, const ZarrArray& array)
{
  VisitScalarType(array.type,
    [&]<typename Value>(Value fill)
    {
      std::memcpy(&fill, array.fill.data(), sizeof fill);
      std::fill_n(reinterpret_cast<Value*>(voxels.data()), voxels.size() / sizeof fill, fill);
    });
}

void CheckChoice(
  const OmeImage& image, const char* what, std::int64_t choice, std::int64_t available)
{
  if (choice < 0 || choice >= available)
  {
    throw FileError(image.folder,
      std::string("has no ") + what + " " + std::to_string(choice) + ", only those from 0 to " +
        std::to_string(available - 1));
  }
}

/// The levels that a store holds, of one channel and time point.
class StoredOctree : public Octree
{
public:
  StoredOctree(const OmeImage& image, const OpenOptions& options, const Monitor& monitor)
    : axes(image.axes)
    , choice(options)
    , hasStoredRanges(image.hasStatistics)
  {
    // One volume of labels may serve all channels and time points of its image.
    if (image.meaning.IsLabels())
    {
      this->choice.channel *= image.SizeAlong(this->axes.channel) > 1 ? 1 : 0;
      this->choice.timePoint *= image.SizeAlong(this->axes.time) > 1 ? 1 : 0;
    }
    CheckChoice(image, "channel", this->choice.channel, image.SizeAlong(this->axes.channel));
    CheckChoice(image, "time point", this->choice.timePoint, image.SizeAlong(this->axes.time));
    OctreeHeader& header = this->summary.header;
    header.name = image.folder.string();
    header.type = image.arrays[0].type;
    header.levels = image.levels;
    header.meaning = image.meaning;
    if (header.meaning.IsLabels())
    {
      // Whoever wants the table's warnings asks for it again.
      header.meaning.labels = ReadStoreLabels(image.folder, {}, {}).table;
    }
    for (std::size_t level = 0; level < image.levels.size(); ++level)
    {
      this->summary.ranges.emplace_back(image.levels[level]);
      this->readers.emplace_back(image.arrays[level]);
      if (const std::size_t bytes = image.arrays[level].ChunkBytes(); bytes > HarmlessBytes)
      {
        // As stored, decoded and gathered.
        scan::RequireMemory(3 * static_cast<double>(bytes), image.arrays[level].metadata);
      }
    }
    if (image.hasStatistics)
    {
      ReadStatistics(image.folder, this->summary);
    }
    else
    {
      header = SurveyOctree(*this, options.exactStatisticsBytes, monitor);
    }
  }

  const OctreeHeader& Header() const final { return this->summary.header; }

  ValueRange RangeOfBrick(int level, const Index& brick) const final
  {
    return this->summary.ranges[level].Get(brick);
  }

  void ReadBrick(int level, const Index& brick, std::span<std::byte> voxels) const final
  {
    const OctreeHeader& header = this->summary.header;
    voxels = RoomForBrick(header, level, brick, voxels);
    const ChunkReader& reader = this->readers[level];
    const BrickInChunk source = this->Locate(reader.Array(), brick);
    const auto fail = [&](const std::string& cause)
    { throw FileError(reader.FileOf(source.chunk), NameOfBrick(level, brick) + " is " + cause); };

    bool isStored = false;
    try
    {
      isStored = this->Decode(level, brick, source, voxels);
    }
    catch (const DamagedChunk& cause)
    {
      fail(std::string("damaged: ") + cause.what());
    }
    if (!isStored)
    {
      Fill(voxels, reader.Array());
    }
    const ValueRange range =
      RangeOf(BlockOfBrick(header.levels[level], brick, header.type, voxels));
    if (!this->hasStoredRanges)
    {
      this->summary.ranges[level].Set(brick, range);
    }
    // Whoever skips bricks by a known range relies on this too.
    const ValueRange known = this->RangeOfBrick(level, brick);
    if (range != known && (this->hasStoredRanges || known != ValueRange::Unknown()))
    {
      fail(isStored ? "not what the store's ranges say: it was changed or misplaced"
                    : "missing, though it held more than the fill value");
    }
  }

private:
  BrickInChunk Locate(const ZarrArray& array, const Index& brick) const
  {
    BrickInChunk source{ Shape(this->axes.count, 0) };
    Shape strides(this->axes.count);
    std::int64_t stride = 1;
    for (auto axis = array.encoding.order.rbegin(); axis != array.encoding.order.rend(); ++axis)
    {
      strides[*axis] = stride;
      stride *= array.chunkShape[*axis];
    }
    for (int axis = 0; axis < 3; ++axis)
    {
      if (const std::optional<std::size_t>& place = this->axes.space[axis])
      {
        source.chunk[*place] = brick[axis];
        source.strides[axis] = strides[*place];
      }
    }
    const auto pin = [&](const std::optional<std::size_t>& place, std::int64_t index)
    {
      if (place)
      {
        source.chunk[*place] = index / array.chunkShape[*place];
        source.start += index % array.chunkShape[*place] * strides[*place];
      }
    };
    pin(this->axes.channel, this->choice.channel);
    pin(this->axes.time, this->choice.timePoint);
    return source;
  }

  bool Decode(
    int level, const Index& brick, const BrickInChunk& source, std::span<std::byte> voxels) const
  {
    const ChunkReader& reader = this->readers[level];
    const Level& layout = this->summary.header.levels[level];
    const Index& size = layout.brickSize;
    const std::size_t chunkBytes = reader.Array().ChunkBytes();
    if (chunkBytes == voxels.size() && source.strides == Index{ 1, size[0], size[0] * size[1] })
    {
      return reader.Read(source.chunk, voxels);
    }
    const auto chunk = std::make_unique_for_overwrite<std::byte[]>(chunkBytes);
    if (!reader.Read(source.chunk, { chunk.get(), chunkBytes }))
    {
      return false;
    }
    const ScalarType type = this->summary.header.type;
    Gather(chunk.get(), source,
      { voxels.data(), type, BlockOfBrick(layout, brick, type, voxels).size, size });
    return true;
  }

  OmeAxes axes;
  OpenOptions choice;
  bool hasStoredRanges;
  mutable OctreeSummary summary;
  std::deque<ChunkReader> readers;
};

}

bool IsOctreeStore(const std::filesystem::path& path)
{
  const std::filesystem::path folder = FolderOfStore(path);
  std::error_code ignored;
  return std::filesystem::is_directory(folder, ignored) &&
    (HoldsZarrMetadata(folder) || Lowered(folder.extension().string()) == ".zarr");
}

StoreDescription DescribeOctreeStore(
  const std::filesystem::path& path, const std::string& labelImage)
{
  const OmeImage image = ReadOmeImage(path, labelImage);
  return { image.version, image.levels[0].grid, image.arrays[0].type,
    image.SizeAlong(image.axes.channel), image.SizeAlong(image.axes.time),
    static_cast<int>(image.levels.size()), image.hasStatistics };
}

std::shared_ptr<const Octree> OpenOctree(
  const std::filesystem::path& path, const OpenOptions& options, const Monitor& monitor)
{
  const OmeImage image = ReadOmeImage(path, options.labelImage);
  std::ranges::for_each(image.warnings, monitor.Warn);
  if (const Index& coarsest = image.levels.back().grid.size; CountOf(coarsest) > SlowVoxels)
  {
    monitor.Warn(image.folder.string() + ": has no level coarser than " + SizeText(coarsest) +
      " voxels, all of which a picture must first read; a converted store shows at once");
  }
  return WithCoarseLevels(std::make_shared<StoredOctree>(image, options, monitor));
}

}
