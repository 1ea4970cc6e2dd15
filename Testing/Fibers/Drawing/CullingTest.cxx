#include "Testing/Common/InstructionSets.h"
#include "Testing/Common/PhantomStore.h"
#include "Testing/Fibers/Drawing/TestViews.h"

#include <gtest/gtest.h>
#include <tbb/task_arena.h>

#include <numeric>

namespace tomotract
{
namespace
{

using test::ForEachInstructionSet;

FiberPaint PaintEachFiber(const FibletStore& store)
{
  FiberPaint paint{ FiberPaint::Kind::FiberColors, {}, {}, {} };
  for (std::uint64_t fiber = 0; fiber < store.FiberCount(); ++fiber)
  {
    paint.words.push_back(ColorOfFiberId(fiber));
  }
  return paint;
}

TEST(Culling, ChangesNoKeyAfterJumpsOrFromInside)
{
#ifdef TOMOTRACT_SANITIZED
  // The views from inside would take half an hour.
  const FibletStore store = PhantomStore(800);
#else
  const FibletStore store = PhantomStore(12000);
#endif
  const FiberPaint paint = PaintEachFiber(store);
  const FiberView views[] = { OrbitView(0, 400), OrbitView(1, 400), OrbitView(61, 400),
    OrbitView(200, 30), OrbitView(260, 5), OrbitView(90, 3000, 17, 9) };
  ForEachInstructionSet(
    [&](const char* name)
    {
      CpuRasterizer culled;
      for (FiberView view : views)
      {
        const auto keys = DrawKeys(culled, store, paint, view);
        view.culling = false;
        EXPECT_TRUE(keys == DrawKeys(store, paint, view)) << name;
      }
    });
}

TEST(Culling, SkipsMostOfADenseBrain)
{
  const FibletStore store = PhantomStore(20000);
  CpuRasterizer rasterizer;
  for (int frame = 0; frame < 3; ++frame)
  {
    rasterizer.Draw(store, {}, {}, OrbitView(frame, 250));
  }
  EXPECT_LT(rasterizer.DrawnFiblets(), store.RecordCount() * 6 / 10);
}

TEST(Culling, KeepsWhatBulgesOutFromBehindAWall)
{
  std::vector<std::vector<Point>> fibers;
  for (float y = 0.5F; fibers.size() < 64; ++y)
  {
    fibers.push_back({ { -1, y, 10 }, { 65, y, 10 } });
  }
  fibers.push_back({ { 20, 30.5F, 0 }, { 30, 30.5F, 12 }, { 40, 30.5F, 0 } });
  fibers.push_back({ { 20, 40.5F, 0 }, { 30, 40.5F, 5 }, { 40, 40.5F, 0 } });
  FibletStore store(DefaultToleranceMm, {});
  store.Append(BlockOf(fibers));
  CpuRasterizer rasterizer;
  for (int frame = 0; frame < 3; ++frame)
  {
    const auto keys = DrawKeys(rasterizer, store, {}, FlatView(64, 64));
    EXPECT_GT(ClosenessOf(keys[30 * 64 + 30]), ClosenessOf(keys[30 * 64 + 5]));
  }
  EXPECT_EQ(rasterizer.DrawnFiblets(), 65U);
}

TEST(Culling, KeysDoNotDependOnThreadsOrTiles)
{
  const FibletStore store = PhantomStore(3000);
  const auto draw = [&](int threads)
  {
    return tbb::task_arena(threads).execute(
      [&] { return DrawKeys(store, PaintEachFiber(store), OrbitView(20, 150)); });
  };
  EXPECT_TRUE(draw(1) == draw(8));
}

TEST(Culling, CoarseFramesChangeOnlyFarFiblets)
{
  const FibletStore store = PhantomStore(500);
  for (const double distance : { 200, 1500 })
  {
    FiberView view = distance < 1000 ? OrbitView(0, distance, 2000, 2000) : OrbitView(0, distance);
    const auto exact = DrawKeys(store, {}, view);
    view.coarse = true;
    const auto coarse = DrawKeys(store, {}, view);
    const auto lit = [](const auto& keys)
    { return static_cast<double>(std::ssize(keys) - std::count(keys.begin(), keys.end(), 0)); };
    const double changed = std::inner_product(
      exact.begin(), exact.end(), coarse.begin(), 0.0, std::plus(), std::not_equal_to());
    EXPECT_NEAR(lit(coarse) / lit(exact), 1, 0.03);
    EXPECT_TRUE(distance < 1000 ? changed < 0.01 * lit(exact) : changed > 0.5 * lit(exact));
  }
}

}
}
