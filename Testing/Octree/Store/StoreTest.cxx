#include "Common/Core/Errors.h"
#include "Octree/Core/Levels.h"
#include "TestScans.h"
#include "Testing/Common/TemporaryFolder.h"

#include <gtest/gtest.h>
#include <thread>

namespace tomotract::octree
{
namespace
{

/// One level of uncompressed Zarr 2, as another tool would write it.
std::filesystem::path WritePlainStore(
  const TemporaryFolder& folder, const MemoryScan<std::uint16_t>& source, const Index& chunk)
{
  const auto join = [](const Index& xyz, const std::string& between)
  {
    return std::to_string(xyz[2]) + between + std::to_string(xyz[1]) + between +
      std::to_string(xyz[0]);
  };
  const Level level{ source.header.storedGrid, chunk };
  folder.Write("plain/.zattrs", R"({"multiscales": [{"axes": ["z", "y", "x"], "datasets": [
    {"path": "0", "coordinateTransformations": [{"type": "scale", "scale": [1, 1, 1]}]}]}]})");
  folder.Write("plain/0/.zarray",
    R"({"zarr_format": 2, "dtype": "<u2", "order": "C", "shape": [)" + join(level.grid.size, ",") +
      R"(], "chunks": [)" + join(chunk, ",") + "]}");
  std::map<Index, std::string> chunks;
  for (std::int64_t place = 0; place < std::ssize(source.values); ++place)
  {
    const Index at = IndexAt(place, level.grid.size);
    std::string& bytes = chunks[{ at[0] / chunk[0], at[1] / chunk[1], at[2] / chunk[2] }];
    bytes.resize(2 * CountOf(chunk));
    const Index within{ at[0] % chunk[0], at[1] % chunk[1], at[2] % chunk[2] };
    std::memcpy(&bytes[2 * PlaceOf(within, chunk)], &source.values[place], 2);
  }
  for (const auto& [index, bytes] : chunks)
  {
    folder.Write("plain/0/" + join(index, "."), bytes);
  }
  return folder / "plain";
}

TEST(Store, GivesBackWhatBuildOctreeGives)
{
  const TemporaryFolder folder;
  auto source = NoisyScan({ 140, 21, 18 });
  source.header.storedGrid.origin = { 3, -4, 5 };
  source.header.storedGrid.steps = { { { 0, -2, 0 }, { 0.3, 0, 0.1 }, { 0, 0.5, 1 } } };
  WriteOctree(source, folder / "a.ome.zarr", { .brickSize = 8, .memoryBytes = 0 }, {});
  const auto stored = OpenOctree(folder / "a.ome.zarr", {}, {});
  const auto built = BuildOctree(source, { .brickSize = 8 }, {});
  EXPECT_EQ(stored->Header().range, built->Header().range);
  EXPECT_EQ(stored->Header().histogram.counts, built->Header().histogram.counts);
  ASSERT_EQ(stored->Header().levels.size(), built->Header().levels.size());
  for (int level = 0; level < std::ssize(built->Header().levels); ++level)
  {
    EXPECT_EQ(stored->RangeOfBrick(level, {}), built->RangeOfBrick(level, {}));
    EXPECT_EQ(ReadLevel<std::uint16_t>(stored, level), ReadLevel<std::uint16_t>(built, level));
    const Vector position = built->Header().levels[level].grid.PositionOf({ 1, 2, 3 });
    const Vector index = stored->Header().levels[level].grid.IndexOf(position);
    EXPECT_LT(Length(index - Vector{ 1, 2, 3 }), 1e-12);
  }
}

TEST(Store, GetsTheCoarseLevelsThatItLacks)
{
  const auto source = NoisyScan({ 301, 35, 7 });
  const auto built = BuildOctree(source, {}, {});
  for (const Index& chunk : { Index{ 301, 35, 1 }, { 33, 17, 3 }, { 130, 64, 64 }, { 999, 36, 8 } })
  {
    const TemporaryFolder folder;
    const auto opened = OpenOctree(WritePlainStore(folder, source, chunk), {}, {});
    const std::vector<Level>& levels = opened->Header().levels;
    ASSERT_GT(levels.size(), 1U);
    EXPECT_TRUE(
      levels.back().grid.size[0] <= 64 || levels.back().BrickCounts() == (Index{ 1, 1, 1 }));
    EXPECT_EQ(opened->Header().histogram.counts, built->Header().histogram.counts);
    const auto check = [&]
    {
      for (int level = static_cast<int>(levels.size()) - 1; level >= 0; --level)
      {
        EXPECT_EQ(ReadLevel<std::uint16_t>(opened, level), ReadLevel<std::uint16_t>(built, level));
        EXPECT_EQ(levels[level].grid.origin, built->Header().levels[level].grid.origin);
        EXPECT_FALSE(opened->RangeOfBrick(level, {}).hasNonFinite);
      }
    };
    const std::jthread other(check);
    check();
  }
}

TEST(Store, LearnsTheRangesThatItsSampleLeftOut)
{
  const TemporaryFolder folder;
  const auto path = WritePlainStore(folder, NoisyScan({ 2, 2, 2 }), { 2, 2, 2 });
  folder.Write("plain/0/.zarray", R"({"zarr_format": 2, "dtype": "<u2", "order": "C",
    "shape": [64, 64, 64], "chunks": [2, 2, 2], "fill_value": 5})");
  const auto sampled = OpenOctree(path, { .exactStatisticsBytes = 0 }, {});
  EXPECT_TRUE(sampled->Header().isSampled);
  Index brick{ 0, 9, 9 };
  while (sampled->RangeOfBrick(0, brick) != ValueRange::Unknown())
  {
    ASSERT_LT(++brick[0], 32);
  }
  Bytes voxels(16);
  sampled->ReadBrick(0, brick, voxels);
  EXPECT_EQ(sampled->RangeOfBrick(0, brick), (ValueRange{ 5, 5 }));

  std::filesystem::remove_all(path);
  EXPECT_THROW(sampled->ReadBrick(0, brick, voxels), FileError);
}

TEST(Store, DamageAnywhereGivesAnErrorOrTheSameVoxels)
{
  const TemporaryFolder folder;
  const auto source = NoisyScan({ 12, 9, 5 });
  WriteOctree(source, folder / "a", { .brickSize = 8 }, {});
  std::mt19937 random(1);
  int refused = 0;
  for (const char* name : { "a/zarr.json", "a/0/zarr.json", "a/0/c/0/0/0",
         "a/statistics/ranges0/zarr.json", "a/statistics/histogram/zarr.json" })
  {
    const std::string whole = folder.Read(name);
    for (int trial = 0; trial < 400; ++trial)
    {
      std::string damaged = whole;
      damaged[random() % whole.size()] = "0123456789-e.,:[]{}\"\\x\xFF"[random() % 23];
      folder.Write(name, damaged);
      try
      {
        const auto opened = OpenOctree(folder / "a", {}, {});
        const auto values = ReadLevel<std::uint16_t>(opened, 0);
        // A changed shape is another volume.
        EXPECT_TRUE(values == source.values || values.size() != source.values.size()) << damaged;
      }
      catch (const FileError&)
      {
        ++refused;
      }
    }
    folder.Write(name, whole);
  }
  EXPECT_GT(refused, 1000);
}

}
}
