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

TEST(Culling, OfPiecesChangesNoKeyOfAnySample)
{
  const FibletStore store = LongStepStore(2500);
  ASSERT_EQ(PieceShift(store.Block(0), store.Bounds()), 3);
  const FiberPaint paint = PaintEachFiber(store);
  ForEachInstructionSet(
    [&](const char* name)
    {
      CpuRasterizer culled;
      for (FiberView view : { OrbitView(0, 300, 90, 70), OrbitView(2, 300, 90, 70),
             OrbitView(130, 120, 90, 70), OrbitView(200, 20, 90, 70), OrbitView(90, 3000, 17, 9) })
      {
        view.samples = MaxSamples;
        const auto keys = DrawKeys(culled, store, paint, view);
        view.culling = false;
        EXPECT_TRUE(keys == DrawKeys(store, paint, view)) << name;
      }
    });
}

TEST(Culling, PiecesHoldTheirPoints)
{
  const auto store = std::make_shared<FibletStore>(LongStepStore(200));
  const FibletBlock& block = store->Block(0);
  ForEachInstructionSet(
    [&](const char* name)
    {
      PieceIndex index(store);
      const BlockPieces& pieces = *index.Block(0);
      const auto knot = [&](std::int32_t entry)
      {
        const auto along = [&](int axis) {
          return pieces.corner[axis] +
            pieces.cell[axis] * static_cast<float>(entry >> 8 * axis & 255);
        };
        return Point{ along(0), along(1), along(2) };
      };
      const std::int32_t* entry = pieces.entries.data();
      double slack = 0;
      for (std::uint32_t record = 0; record < block.RecordCount(); ++record)
      {
        ASSERT_LT(*entry, 0) << name;
        const int segments = block.codings[record].segments;
        entry += segments == 0 ? 1 : 0;
        FibletPoints points;
        for (int first = 0; first < segments; first += 8, ++entry)
        {
          DecodeFiblet(block.Fiblet(record), points);
          const Point chord = knot(entry[1]) - knot(entry[0]);
          float farthest = 0;
          for (int point = first; point <= std::min(first + 8, segments); ++point)
          {
            const Point offset = points[point] - knot(entry[0]);
            const float share =
              std::clamp(Dot(offset, chord) / (Dot(chord, chord) + 1e-9F), 0.0F, 1.0F);
            farthest = std::max(farthest, Length(offset - share * chord));
          }
          const auto code = static_cast<float>(*entry >> 24 & 127);
          ASSERT_GE(code * code * pieces.radiusUnit, farthest) << name;
          slack = std::max<double>(slack, code * code * pieces.radiusUnit - farthest);
        }
      }
      EXPECT_LT(slack, 1) << name;
    });
}

TEST(Culling, PiecesHideAnArcWhoseCapsuleReachesThroughAWall)
{
  std::vector<std::vector<Point>> fibers(129);
  for (int point = 0; point <= 32; ++point)
  {
    const auto place = static_cast<float>(point);
    for (int row = 0; row < 128; ++row)
    {
      fibers[row].push_back({ 4.1F * place - 1, static_cast<float>(row) + 0.5F, 10 });
    }
    fibers[128].push_back({ 64 + 20 * std::cos(place / 8), 64 + 20 * std::sin(place / 8), 0 });
  }
  const auto store = std::make_shared<FibletStore>();
  store->Append(BlockOf(fibers));
  const FibletBlock& block = store->Block(0);
  ASSERT_GT(block.anchors[block.starts[128].record].radius, 15);

  const FiberPaint paint;
  const FiberPart part = PartWith(*store, paint, FlatView(128, 128));
  DepthPyramid pyramid;
  pyramid.Reset(128, 128);
  std::ranges::fill(pyramid.Cells(), ClosenessOf(DrawKeys(*store, paint, part.view)[0]));
  pyramid.Update();
  PieceIndex pieces(store);
  std::vector<FibletSegments> candidates;
  CullBlock(
    { part, ScreenProjection(part.view, store->Bounds()), 0, 0, &pyramid }, pieces, candidates);
  ASSERT_EQ(candidates.size(), 128U);
  EXPECT_LT(candidates.back().record, block.starts[128].record);
}

TEST(Culling, PartsInStepsGiveTheNearestOfTheirKeys)
{
  const FibletStore first = LongStepStore(1000);
  const FibletStore second = PhantomStore(700);
  const FiberPaint paints[] = { PaintEachFiber(first), PaintEachFiber(second) };
  CpuRasterizer rasterizer;
  for (const double degrees : { 0, 3, 100 })
  {
    const FiberView views[] = { OrbitView(degrees, 250), OrbitView(degrees + 40, 250) };
    auto expected = DrawKeys(first, paints[0], views[0]);
    std::ranges::transform(
      expected, DrawKeys(second, paints[1], views[1]), expected.begin(), std::ranges::max);
    rasterizer.Begin(
      { PartWith(first, paints[0], views[0]), PartWith(second, paints[1], views[1]) });
    int steps = 1;
    while (!tbb::task_arena(1).execute([&] { return rasterizer.Continue(Deadline(0)); }))
    {
      ++steps;
    }
    EXPECT_GT(steps, 1);
    EXPECT_TRUE(KeysOf(rasterizer) == expected);
  }
}

TEST(Culling, AStrideDrawsEveryFourthFiberOfAllBlocks)
{
  const auto store = std::make_shared<FibletStore>(LongStepStore(1000));
  std::vector<std::uint64_t> chosen;
  for (std::uint64_t fiber = 0; fiber < 1000; fiber += 4)
  {
    chosen.push_back(fiber);
  }
  const FiberPaint paint = PaintEachFiber(*store);
  FiberPart subset = PartWith(*store, paint, OrbitView(10, 250));
  subset.scene.mask = std::make_shared<FibletMask>(MakeMask(FiberSet(store).Subset(chosen), {}));
  CpuRasterizer rasterizer;
  const auto whole = DrawKeys(rasterizer, *store, paint, subset.view);
  rasterizer.Begin({ subset });
  rasterizer.Continue();
  const auto expected = KeysOf(rasterizer);

  FiberView view = subset.view;
  EXPECT_TRUE(DrawKeys(rasterizer, *store, paint, view) == whole);
  view.fiberStride = 4;
  EXPECT_TRUE(DrawKeys(rasterizer, *store, paint, view) == expected);
  EXPECT_TRUE(DrawKeys(rasterizer, *store, paint, subset.view) == whole);
}

TEST(Culling, SkipsMostOfADenseBrain)
{
  const FibletStore store = PhantomStore(20000);
  CpuRasterizer rasterizer;
  for (int frame = 0; frame < 3; ++frame)
  {
    DrawKeys(rasterizer, store, {}, OrbitView(frame, 250));
  }
  EXPECT_LT(rasterizer.DrawnFiblets(&store), store.RecordCount() * 6 / 10);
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
  EXPECT_EQ(rasterizer.DrawnFiblets(&store), 65U);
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
