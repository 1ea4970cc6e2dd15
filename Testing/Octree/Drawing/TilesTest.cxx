#include "Representations/Engine/Lamps.h"
#include "Representations/Engine/ShaderSources.h"
#include "Representations/Octree/Core/Cpu/CpuRays.h"
#include "Representations/Octree/Core/Tiles/EmptySpace.h"
#include "Representations/Octree/Core/Tiles/TileCache.h"
#include "Testing/Common/InstructionSets.h"

#include <gtest/gtest.h>

#include <random>

namespace tomotract::octree
{
namespace
{

/// One brick, whose values rise along x.
template <typename Value>
class Slope : public Octree
{
public:
  static constexpr int Size = 61;

  explicit Slope(ScalarType type)
  {
    this->header.type = type;
    this->header.levels = { { { { Size, Size, Size } }, { Size, Size, Size } } };
  }

  const OctreeHeader& Header() const override { return this->header; }
  ValueRange RangeOfBrick(int, const Index&) const override { return ValueRange::Unknown(); }
  void ReadBrick(int, const Index&, std::span<std::byte> voxels) const override
  {
    EXPECT_NE(std::this_thread::get_id(), this->renderThread);
    for (std::size_t index = 0; index < voxels.size() / sizeof(Value); ++index)
    {
      reinterpret_cast<Value*>(voxels.data())[index] = static_cast<Value>(index % Size * 10);
    }
  }

private:
  OctreeHeader header;
  std::thread::id renderThread = std::this_thread::get_id();
};

/// Rays along x through the slope, under a light at an angle.
RayJob JobFor(RayMode mode, const TileLayout& layout)
{
  auto rules = std::make_shared<Classification>();
  rules->mode = mode;
  rules->table = { 0, 600, 1, {} };
  for (int entry = 0; entry <= 600; ++entry)
  {
    const float share = static_cast<float>(entry) / 600;
    rules->table.entries.push_back({ mode == RayMode::Composite ? 1 : share, 0, 0,
      mode == RayMode::Composite ? share / 20 : 1 });
  }
  rules->accepted = { 200, 500 };
  rules->attenuation = 1e-4F;
  rules->plainColor = { 1, 0, 0 };

  RayJob job;
  job.classification = rules;
  job.levels = { { { 1, 1, 1 }, {}, { 2, 2, 2 }, 0, 0.125F, 0 } };
  job.pageCount = layout.PageCount();
  job.visibleExtent = job.extent = { { { 0, 0, 0 }, { 60, 60, 60 } } };
  job.pixelToOrigin = { { { 0, 0, 30 }, { 7, 0, 0 }, { 0, 7, 0 } } };
  job.pixelToDirection = { { { 0, 0, 1 }, {}, {} } };
  job.voxelToData = job.voxelToView =
    job.gradientToView = { { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } } };
  job.bufferToDepth = { 200, -100, 0, 1 };
  job.seesScene = false;
  job.shades = true;
  job.material = { 0, 1, 0, 1 };
  job.lights = { { { -0.8F, 0.6F, 0 }, { 1, 1, 1 } } };
  return job;
}

void ExpectRed(const std::shared_ptr<const Octree>& octree, RayMode mode, double expected)
{
  CpuRays rays(octree->Header().type);
  TileCache cache(octree, rays);
  RayJob job = JobFor(mode, cache.Layout());
  cache.SetLimit(1 << 24);
  cache.Classify(*job.classification);
  HostRays image;
  image.Resize(GroupSide, GroupSide);
  for (std::vector<RayGroup> groups{ 0 }; !groups.empty(); job.startsAnew = false)
  {
    cache.Update(0, false);
    RayReports reports = rays.Cast(job, {}, image, groups);
    cache.Load(reports.pages, Clock::now() + std::chrono::minutes(1));
    groups = std::move(reports.waitingGroups);
  }
  for (const std::uint32_t pixel : image.pixels)
  {
    ASSERT_NEAR(pixel & 0xFF, 255 * expected, 1.5) << "in mode " << static_cast<int>(mode);
  }
}

TEST(CpuRays, GiveClosedFormsOnEachInstructionSet)
{
  const std::shared_ptr<const Octree> octrees[] = { std::make_shared<Slope<std::int16_t>>(
                                                      ScalarType::Int16),
    std::make_shared<Slope<float>>(ScalarType::Float32) };
  test::ForEachInstructionSet(
    [&](const char* name)
    {
      SCOPED_TRACE(name);
      constexpr double integral = 350 * 30;
      for (const auto& octree : octrees)
      {
        ExpectRed(octree, RayMode::Composite, 0.8 * (1 - std::exp2(-integral / 600 / 20)));
        ExpectRed(octree, RayMode::Isosurface, 0.8);
        ExpectRed(octree, RayMode::Maximum, 500.0 / 600);
        ExpectRed(octree, RayMode::Minimum, 200.0 / 600);
        ExpectRed(octree, RayMode::Mean, 350.0 / 600);
        ExpectRed(octree, RayMode::XRay, 1 - std::exp(-integral * 1e-4));
      }
    });
}

TEST(EmptySpace, AgreesWithBruteForce)
{
  std::mt19937 random(1);
  for (int round = 0; round < 30; ++round)
  {
    TileLevel level;
    std::generate(level.tiles.begin(), level.tiles.end(), [&] { return 1 + random() % 12; });
    std::vector<PageEntry> entries(level.PageCount());
    std::vector<Index> filled;
    for (Page page = 0; page < entries.size(); ++page)
    {
      const bool isFilled = random() % 150 == 0;
      entries[page].Set(isFilled ? PageEntry::Missing : PageEntry::Empty);
      filled.insert(filled.end(), isFilled ? 1 : 0, level.TileOf(page));
    }
    MeasureEmptySpace(level.tiles, entries);
    for (Page page = 0; page < entries.size(); ++page)
    {
      const Index tile = level.TileOf(page);
      std::int64_t nearest = 255;
      for (const Index& other : filled)
      {
        nearest = std::min(nearest,
          std::max({ std::abs(tile[0] - other[0]), std::abs(tile[1] - other[1]),
            std::abs(tile[2] - other[2]) }));
      }
      ASSERT_EQ(entries[page].Argument(), nearest);
    }
  }
}

TEST(SlotPool, EvictsTheLeastRecentlyUsedAndNeverAPinnedOne)
{
  SlotPool pool;
  pool.SetCapacity(3);
  for (const Page page : { 10, 11, 12 })
  {
    EXPECT_FALSE(pool.Acquire(page).value().evicted);
  }
  EXPECT_FALSE(pool.Acquire(13));
  pool.Unpin();
  pool.Touch(0);
  EXPECT_EQ(pool.Acquire(13).value().evicted, 11);
  EXPECT_EQ(pool.Acquire(14).value().evicted, 12);
  EXPECT_FALSE(pool.Acquire(15));
  EXPECT_EQ(pool.SetCapacity(1), (std::vector<Page>{ 14, 13 }));
}

TEST(TileLayout, LeavesOutTheLevelsThatHaveTooManyTiles)
{
  OctreeHeader header;
  for (const std::int64_t size : { 4000, 2000, 60 })
  {
    const double step = 4000.0 / static_cast<double>(size);
    header.levels.push_back(
      { { { size, size, size }, {}, { { { step, 0, 0 }, { 0, step, 0 }, { 0, 0, step } } } } });
  }
  EXPECT_EQ(TileLayout(header, 3'000'000).FinestLevel(), 0);
  const TileLayout layout(header, 1'000'000);
  EXPECT_EQ(layout.FinestLevel(), 1);
  EXPECT_EQ(layout.PageCount(), 63 * 63 * 63 + 8);
  EXPECT_EQ(layout.LevelOf(7), 2);
  EXPECT_EQ(layout.LevelOf(8), 1);
}

TEST(OctreeShaders, HaveTheSameConstants)
{
  const auto mode = [](RayMode value) { return static_cast<int>(value); };
  const auto crop = [](Shape::Kind value) { return static_cast<int>(value); };
  const std::pair<std::string, int> constants[] = { { "TILE_SPAN", TileSpan },
    { "TILE_SHIFT", TileShift }, { "TILE_TEXELS", TileTexels }, { "CELL_SPAN", CellSpan },
    { "MAX_LEVELS", MaxLevels }, { "MAX_LIGHTS", MaxLamps }, { "KIND_BITS", PageEntry::KindBits },
    { "MISSING", PageEntry::Missing }, { "EMPTY", PageEntry::Empty },
    { "CONSTANT", PageEntry::Constant }, { "RESIDENT", PageEntry::Resident },
    { "DAMAGED", PageEntry::Damaged }, { "CROP_NONE", crop(Shape::Kind::None) },
    { "CROP_PLANE", crop(Shape::Kind::Plane) }, { "CROP_BOX", crop(Shape::Kind::Box) },
    { "COMPOSITE", mode(RayMode::Composite) }, { "ISOSURFACE", mode(RayMode::Isosurface) },
    { "MAXIMUM", mode(RayMode::Maximum) }, { "MINIMUM", mode(RayMode::Minimum) },
    { "MEAN", mode(RayMode::Mean) }, { "X_RAY", mode(RayMode::XRay) } };
  for (const auto& [name, value] : constants)
  {
    const std::string line = "#define " + name + " " + std::to_string(value) + "\n";
    EXPECT_NE(ShaderSource("Octree/Constants.glsl").find(line), std::string_view::npos) << line;
  }
}

}
}
