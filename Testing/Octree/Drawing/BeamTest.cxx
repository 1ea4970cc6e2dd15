#include "Representations/Octree/Core/Cpu/Beam.h"
#include "Representations/Octree/Core/RayPass.h"

#include <gtest/gtest.h>

#include <random>

namespace tomotract::octree
{
namespace
{

/// Single bright voxels far apart, which differ from level to level, in the cube from -1 to 1.
class Specks : public Octree
{
public:
  Specks()
  {
    this->header.type = ScalarType::UInt8;
    this->header.range = { 0, 255 };
    for (const int side : { 120, 60, 30 })
    {
      const double step = 2.0 / side;
      this->header.levels.push_back({ { { side, side, side }, Vector{ 1, 1, 1 } * (step / 2 - 1),
                                        { { { step, 0, 0 }, { 0, step, 0 }, { 0, 0, step } } } },
        { side, side, side } });
    }
  }

  const OctreeHeader& Header() const override { return this->header; }
  ValueRange RangeOfBrick(int, const Index&) const override { return this->header.range; }
  void ReadBrick(int level, const Index&, std::span<std::byte> voxels) const override
  {
    std::ranges::fill(voxels, std::byte{});
    std::mt19937 random(level);
    for (int speck = 0; speck < 60 >> 2 * level; ++speck)
    {
      voxels[random() % voxels.size()] = std::byte{ 255 };
    }
  }

private:
  OctreeHeader header;
};

constexpr int ViewSide = 160;

Camera RandomCamera(std::mt19937& random, bool isParallel)
{
  const auto between = [&](double low, double high)
  { return std::uniform_real_distribution(low, high)(random); };
  const auto anyWay = [&] { return Vector{ between(-1, 1), between(-1, 1), between(-1, 1) }; };
  const Vector back = Unit(anyWay());
  const Vector right = Unit(Cross(back, anyWay()));
  const Vector up = Cross(back, right);
  // The eye may be inside, and past the center.
  const double distance = between(-0.5, 4);
  const double zoom = between(0.3, 3);
  const double nearest = 0.01;
  const double depth = 6;
  const Matrix4 perspective{ zoom, 0, 0, 0, 0, zoom, 0, 0, 0, 0, -1 - 2 * nearest / depth,
    -2 * nearest * (1 + nearest / depth), 0, 0, -1, 0 };
  const Matrix4 parallel{ zoom, 0, 0, 0, 0, zoom, 0, 0, 0, 0, -2 / depth, -1, 0, 0, 0, 1 };
  return { { right[0], right[1], right[2], 0, up[0], up[1], up[2], 0, back[0], back[1], back[2],
             -distance, 0, 0, 0, 1 },
    isParallel ? parallel : perspective, { ViewSide, ViewSide }, { ViewSide, ViewSide }, {} };
}

TEST(Beams, SkipNothingThatShows)
{
  const auto specks = std::make_shared<Specks>();
  auto rules = std::make_shared<Classification>();
  rules->table = { 0, 255, 1, std::vector<std::array<float, 4>>(256, { 1, 1, 1, 300 }) };
  rules->accepted = { 2, 255 };
  VolumeScene scene;
  scene.classification = rules;
  scene.shades = false;
  scene.lights = { { { 0, 0, 1 }, { 1, 1, 1 } } };
  CpuRays rays(ScalarType::UInt8);
  TileCache cache(specks, rays);
  cache.SetLimit(1 << 26);
  cache.Classify(*rules);

  const auto cast = [&](RayPass pass)
  {
    HostRays image;
    image.Resize(ViewSide, ViewSide);
    std::vector<RayGroup> groups;
    for (RayGroup group = 0, side = ViewSide / GroupSide; group < side * side; ++group)
    {
      groups.push_back(group % side | group / side << 16U);
    }
    for (; !groups.empty(); pass.startsAnew = false)
    {
      cache.Update(0, true);
      RayReports reports = rays.Cast(MakeRayJob(scene, pass, cache), {}, image, groups);
      std::erase_if(
        reports.pages, [&](Page page) { return cache.Pages().KindOf(page) != PageEntry::Missing; });
      cache.Load(reports.pages, Clock::now() + std::chrono::minutes(1));
      groups = std::move(reports.waitingGroups);
    }
    return image.pixels;
  };

  std::mt19937 random(1);
  std::ptrdiff_t lit = 0;
  for (int round = 0; round < 40; ++round)
  {
    scene.camera = RayCamera(RandomCamera(random, round % 4 == 0), specks->Header().levels[0].grid);
    RayPass pass{ {}, scene.camera };
    pass.seesScene = false;
    // A survey's rays visit every tile.
    pass.reportsResidents = true;
    const std::vector<std::uint32_t> expected = cast(pass);
    pass.reportsResidents = false;
    ASSERT_TRUE(cast(pass) == expected) << "in round " << round;
    lit += std::ssize(expected) - std::ranges::count(expected, 0);
  }
  EXPECT_GT(lit, 2000);
}

}
}
