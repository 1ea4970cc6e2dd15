#include "Testing/Common/InstructionSets.h"
#include "Testing/Common/PhantomStore.h"
#include "Testing/Fibers/Drawing/TestViews.h"

#include <gtest/gtest.h>

#include <numeric>
#include <random>

namespace tomotract
{
namespace
{

using test::ForEachInstructionSet;

FibletStore StoreOf(const std::vector<std::vector<Point>>& fibers)
{
  FibletStore store(DefaultToleranceMm, {});
  store.Append(BlockOf(fibers));
  return store;
}

/// OpenGL's rule, as its specification has it: the segment meets the diamond and does not end in
/// it.
bool ExitsDiamond(const Point& from, const Point& to, double x, double y, double size)
{
  double enter = 0;
  double leave = 1;
  for (const double mirror : { -1, 1 })
  {
    const double start = from[0] - x + mirror * (from[1] - y);
    const double change = to[0] - x + mirror * (to[1] - y) - start;
    enter = std::max(enter, std::min((-size - start) / change, (size - start) / change));
    leave = std::min(leave, std::max((-size - start) / change, (size - start) / change));
  }
  return enter < leave && leave < 1;
}

TEST(Raster, FollowsTheDiamondExitRuleAcrossTiles)
{
  ForEachInstructionSet(
    [](const char* name)
    {
      std::mt19937 random(1);
      std::uniform_real_distribution<float> spread(-1, 1);
      int lit = 0;
      for (int trial = 0; trial < 120; ++trial)
      {
        const float reach = trial % 2 == 0 ? 1.5F : 400;
        const Point from = { 256 + 20 * spread(random), 256 + 20 * spread(random), 0 };
        const Point to = { from[0] + reach * spread(random), from[1] + reach * spread(random), 0 };
        FiberView view = FlatView(300, 290);
        view.samples = trial % 3 == 0 ? MaxSamples : 1;
        const auto keys = DrawKeys(StoreOf({ { from, to } }), {}, view);
        for (int pixel = 0; pixel < std::ssize(keys); ++pixel)
        {
          const auto [row, column] = std::div(pixel % (300 * 290), 300);
          const auto shift = SampleShift(pixel / (300 * 290), view.samples);
          const double x = column + 0.5 - shift[0];
          const double y = row + 0.5 - shift[1];
          const bool surely = ExitsDiamond(from, to, x, y, 0.499);
          // The samples of a pixel share the line's ends.
          const auto isNear = [&](const Point& end)
          { return std::hypot(end[0] - x, end[1] - y) < 2; };
          if ((view.samples == 1 || !(isNear(from) || isNear(to))) &&
            surely == ExitsDiamond(from, to, x, y, 0.501))
          {
            ASSERT_EQ(keys[pixel] != 0, surely) << name << ", trial " << trial;
            lit += surely ? 1 : 0;
          }
        }
      }
      EXPECT_GT(lit, 3000);
    });
}

TEST(Raster, KeysHoldDepthTangentAndPaint)
{
  const FibletStore store = StoreOf({ { { 0, 5.5F, -50 }, { 100, 5.5F, 50 } },
    { { 20.5F, 0, 0 }, { 20.5F, 10, 0 } }, { { 80.5F, 0, 0 }, { 80.5F, 10, 0 } } });
  const FiberPaint paint{ FiberPaint::Kind::FiberColors, { 0xFF010203, 0x040506, 0x070809 }, {},
    {} };
  ForEachInstructionSet(
    [&](const char* name)
    {
      const auto keys = DrawKeys(store, paint, FlatView(100, 10));
      EXPECT_EQ(keys[520] & PaintMask, 0x040506U) << name;
      EXPECT_EQ(keys[580] & PaintMask, 0x010203U) << name;
      EXPECT_NEAR(ClosenessOf(keys[580]), 0.6525 * MaxCloseness, 4) << name;
      EXPECT_EQ(keys[520] >> 24U & 0xFFFFU, 0xFE00U) << name;
    });
}

TEST(Raster, InterpolatesPlacesInPerspectiveAndPastTheNearPlane)
{
  // The eye is at x = 10. The fiber starts behind it, and a point at depth d is at row 135 - 810/d.
  const FibletStore store = StoreOf({ { { 20, 0, -2 }, { -80, 0, -2 } } });
  FiberPaint paint{ FiberPaint::Kind::PointPlaces,
    { std::bit_cast<std::uint32_t>(0.0F), std::bit_cast<std::uint32_t>(1.0F) },
    std::vector<std::uint32_t>(1000 + FiberPaint::PaletteExtras), { 0, 2 } };
  std::iota(paint.palette.begin(), paint.palette.end(), 0);
  ForEachInstructionSet(
    [&](const char* name)
    {
      const auto keys = DrawKeys(store, paint, OrbitView(0, 10));
      for (const int row : { 0, 60, 110, 124 })
      {
        const double depth = 810 / (135 - (row + 0.5));
        EXPECT_NEAR(keys[row * 301 + 150] & PaintMask, 10 * (depth + 10) + 0.5, 1) << name;
      }
      EXPECT_EQ(keys[200 * 301 + 150], 0U) << name;
    });
}

TEST(Raster, DrawsDecodedFibersAsItDrawsTheirSegments)
{
  const FibletStore store = PhantomStore(40);
  std::vector<std::vector<Point>> segments;
  for (std::uint32_t fiber = 0; fiber < 40; ++fiber)
  {
    std::vector<Point> points(store.Block(0).PointCount(fiber));
    DecodeFiber(store.Block(0), fiber, points);
    for (std::size_t index = 1; index < points.size(); ++index)
    {
      segments.push_back({ points[index - 1], points[index] });
    }
  }
  const FibletStore plain = StoreOf(segments);
  ForEachInstructionSet(
    [&](const char* name)
    {
      const auto keys = DrawKeys(store, {}, OrbitView(30, 250));
      EXPECT_GT(std::ssize(keys) - std::count(keys.begin(), keys.end(), 0), 2000) << name;
      EXPECT_TRUE(keys == DrawKeys(plain, {}, OrbitView(30, 250))) << name;
    });
}

TEST(Raster, PaintsAFiberPast32BitsOfPoints)
{
  const FibletStore store = HugeStore({ { { 0, 500.5F, 0 }, { 9, 500.5F, 0 } } });
  FiberPaint paint{ FiberPaint::Kind::FiberColors, std::vector<std::uint32_t>(store.FiberCount()),
    {}, {} };
  paint.words.back() = 0x123456;
  FiberView view = FlatView(10, 10);
  view.modelToClip[7] -= 100;
  EXPECT_EQ(DrawKeys(store, paint, view)[4] & PaintMask, 0x123456U);
}

}
}
