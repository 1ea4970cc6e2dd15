#include "Representations/Tubes/Core/TubeTracing.h"
#include "Testing/Common/InstructionSets.h"

#include <gtest/gtest.h>

#include <random>

namespace tomotract::tubes
{
namespace
{

Point RandomPoint(std::mt19937& random, float spread)
{
  std::uniform_real_distribution<float> place(-spread, spread);
  return { place(random), place(random), place(random) };
}

/// Single segments of any length, some along the axes.
Lines RandomLines(std::mt19937& random, float radius)
{
  Lines lines;
  lines.radius = radius;
  for (std::uint32_t fiber = 0; fiber < 300; ++fiber)
  {
    const Point start = RandomPoint(random, 20);
    Point chord = RandomPoint(random, std::ldexp(30.0F, -static_cast<int>(fiber % 12)));
    chord[fiber % 3] *= fiber % 5 == 0 ? 0 : 1;
    lines.joints.insert(lines.joints.end(), { { start, 0 }, { start + chord, Joint::LastBit } });
    lines.sources.insert(lines.sources.end(), { { fiber, 0 }, { fiber, 1 } });
  }
  return lines;
}

Scene SceneOf(const Lines& lines)
{
  return MakeScene(
    {}, [&](std::uint64_t, std::size_t, const Monitor&) { return lines; }, { 0, 1U << 28U }, {});
}

std::span<const std::uint32_t> SegmentsAt(const Octree& tree, const Point& point)
{
  const Point place = (1 / tree.lattice.voxel) * (point - tree.lattice.corner);
  Node node = tree.root;
  for (int level = tree.lattice.depth - 1; level >= 0; --level)
  {
    unsigned child = 0;
    for (unsigned axis = 0; axis < 3; ++axis)
    {
      child |= (static_cast<int>(place[axis]) >> level & 1U) << axis;
    }
    if ((node.content >> child & 1U) == 0)
    {
      return {};
    }
    node = tree.nodes[node.first + std::popcount(node.content % (1U << child))];
  }
  return std::span(tree.entries).subspan(node.first, node.content);
}

TEST(TubeOctree, ListsEachSegmentWhereverItsTubeIs)
{
  std::mt19937 random(1);
  for (const float radius : { 0.001F, 0.1F, 3.0F })
  {
    const Scene scene = SceneOf(RandomLines(random, radius));
    for (int trial = 0; trial < 30000; ++trial)
    {
      const std::uint32_t segment = 2 * (trial % 300);
      const Joint* ends = &scene.lines.joints[segment];
      const float share = std::clamp(RandomPoint(random, 0.6F)[0] + 0.5F, 0.0F, 1.0F);
      const Point point = ends[0].position + share * (ends[1].position - ends[0].position) +
        radius * Unit(RandomPoint(random, 1));
      ASSERT_EQ(std::ranges::count(SegmentsAt(scene.octree, point), segment), 1) << radius;
    }
  }
}

TEST(CoarseDistances, AreNearThoseOfBruteForce)
{
  std::mt19937 random(2);
  const Scene scene = SceneOf(RandomLines(random, 0.5F));
  const CoarseDistances field(scene.lines, scene.bounds, {});
  for (std::size_t index = 0; index + 4 < field.levels.size(); index += 997)
  {
    const auto [columns, rows, layers] = field.size;
    const std::array<std::size_t, 3> cell = { index % columns, index / columns % rows,
      index / columns / rows };
    const Point point = field.corner +
      field.cell *
        Point{ static_cast<float>(cell[0]), static_cast<float>(cell[1]),
          static_cast<float>(cell[2]) };
    float least = Box::Far;
    for (std::size_t segment = 0; segment < scene.lines.joints.size(); segment += 2)
    {
      const Joint* ends = &scene.lines.joints[segment];
      least = std::min(
        least, SquaredDistance(point - ends[0].position, ends[1].position - ends[0].position));
    }
    const float error = static_cast<float>(field.levels[index]) / CoarseDistances::LevelsPerCell -
      1 - std::clamp((std::sqrt(least) - 0.5F) / field.cell, -1.0F, CoarseDistances::FarthestCells);
    ASSERT_GT(error, -1.74);
    ASSERT_LT(error, 0.5);
  }
}

TEST(TubeTracing, EachInstructionSetGivesThePicture)
{
  std::mt19937 random(3);
  const Scene scene = SceneOf(RandomLines(random, 0.9F));
  const CoarseDistances field(scene.lines, scene.bounds, {});
  Job job;
  job.scene = &scene;
  job.distances = &field;
  job.shadows = job.occlusion = true;
  job.rays.start = { { -30, -30, 60 }, { 0.5F, 0, 0 }, { 0, 0.5F, 0 } };
  job.rays.span = { { -9, -9, -120 }, { 0.15F, 0, 0 }, { 0, 0.15F, 0 } };
  job.rays.directionToView = job.rays.normalToView = { { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } } };
  job.rays.area = { 3, 1, 118, 114 };
  job.towardLight = { 0, 0.6F, 0.8F };
  job.lights = { { job.towardLight, { 1, 1, 1 } } };
  const auto trace = [&job, area = job.rays.area]
  {
    std::vector<LayerPixel> pixels(area.Area());
    TraceTile({ &job, 1 }, area, area, pixels.data());
    return pixels;
  };
  const std::vector<LayerPixel> expected = trace();
  ASSERT_GT(
    std::ranges::count_if(expected, [](LayerPixel pixel) { return pixel.color << 8U != 0; }), 2000);

  test::ForEachInstructionSet(
    [&](const char* name)
    {
      const std::vector<LayerPixel> pixels = trace();
      int apart = 0;
      for (std::size_t index = 0; index < pixels.size(); ++index)
      {
        const auto [color, closeness] = pixels[index];
        const bool isAlike =
          std::abs(static_cast<int>(closeness - expected[index].closeness)) < 200 &&
          (closeness == 0 ||
            std::abs(static_cast<int>(color % 256 - expected[index].color % 256)) < 3);
        apart += isAlike ? 0 : 1;
      }
      EXPECT_LE(apart, 3) << name;
    });
}

}
}
