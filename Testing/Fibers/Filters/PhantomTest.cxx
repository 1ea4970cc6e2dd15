#include "Testing/Common/PhantomStore.h"

#include <gtest/gtest.h>

namespace tomotract
{
namespace
{

std::vector<Point> AllPoints(std::uint64_t fibers, std::uint32_t seed, Piece piece = {})
{
  std::vector<Point> points;
  const auto source = OpenPhantom(fibers, seed, piece);
  for (FiberBatch batch; source->Read(batch);)
  {
    points.insert(points.end(), batch.points.begin(), batch.points.end());
  }
  return points;
}

TEST(Phantom, PiecesAddUpToTheWhole)
{
  std::vector<Point> joined;
  for (std::uint32_t index = 0; index < 3; ++index)
  {
    const std::vector<Point> part = AllPoints(1000, 7, { index, 3 });
    joined.insert(joined.end(), part.begin(), part.end());
  }
  EXPECT_TRUE(joined == AllPoints(1000, 7));
  EXPECT_FALSE(joined == AllPoints(1000, 8));
}

TEST(Phantom, IsTheSizeOfABrainAndCompressesLikeOne)
{
  const FibletStore store = PhantomStore(3000);
  ASSERT_EQ(store.FiberCount(), 3000U);
  const Point brainMm = { 140, 175, 150 };
  for (int axis = 0; axis < 3; ++axis)
  {
    EXPECT_NEAR(store.Bounds().high[axis] - store.Bounds().low[axis], brainMm[axis], 20);
  }
  const auto points = static_cast<double>(store.PointCount());
  EXPECT_NEAR(points / 3000, 780, 100);
  EXPECT_LT(static_cast<double>(store.MemorySize()) / points, 1.65);
}

}
}
