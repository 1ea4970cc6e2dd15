#include "Common/Core/Errors.h"
#include "Fibers/Core/Measures/FiberDensity.h"
#include "Fibers/Core/Measures/FiberDistance.h"
#include "Fibers/Core/Measures/FiberRuns.h"
#include "Fibers/Core/Measures/MeasureFibers.h"
#include "Fibers/Core/Measures/SampleAlongFibers.h"
#include "Testing/Common/PhantomStore.h"

#include <gtest/gtest.h>

#include <atomic>
#include <numeric>
#include <thread>

namespace tomotract
{
namespace
{

const VoxelLocator& Grid()
{
  static const VoxelLocator grid = GridAround({ -150, -150, -150 }, { 150, 150, 150 }, 10);
  return grid;
}

struct Measures
{
  explicit Measures(const FiberSet& fibers)
  {
    this->perFiber.fill(std::vector<float>(fibers.FiberCount()));
    this->perPoint.fill(std::vector<float>(fibers.PointCount()));
    MeasureShapes(fibers, 0, this->perFiber[0], this->perFiber[1], {});
    const Simplices triangle{ { { 0, 0, 0 }, { 30, 0, 5 }, { 0, 40, 9 } }, { { 0, 1, 2 } } };
    MeasureDistances(fibers, triangle, {}, this->perFiber[2], this->perPoint[0], {});
    std::vector<float> image(Grid().VoxelCount());
    std::iota(image.begin(), image.end(), 0.0F);
    SampleImage(fibers, { Grid(), {}, image.data() }, Interpolation::Trilinear,
      { this->perFiber[3], this->perFiber[4], this->perFiber[5], this->perPoint[1] }, {});
  }

  std::array<std::vector<float>, 6> perFiber;
  std::array<std::vector<float>, 2> perPoint;
};

TEST(Measures, ASubsetGetsTheValuesOfItsFibers)
{
  const FiberSet all(std::make_shared<FibletStore>(PhantomStore(700)));
  ASSERT_GT(all.Store().BlockCount(), 1U);
  const std::vector<std::uint64_t> chosen{ 3, 4, 250, 511, 699 };
  const FiberSet subset = all.Subset(chosen);
  const Measures ofAll(all);
  const Measures ofSubset(subset);
  std::vector<double> isChosen(all.FiberCount());
  for (std::size_t fiber = 0; fiber < chosen.size(); ++fiber)
  {
    isChosen[chosen[fiber]] = 1;
    for (std::size_t kind = 0; kind < ofAll.perFiber.size(); ++kind)
    {
      EXPECT_EQ(ofSubset.perFiber[kind][fiber], ofAll.perFiber[kind][chosen[fiber]]);
    }
    for (std::size_t kind = 0; kind < ofAll.perPoint.size(); ++kind)
    {
      const float* actual = &ofSubset.perPoint[kind][subset.FirstPoint(fiber)];
      EXPECT_TRUE(std::equal(actual, actual + subset.Fiber(fiber).PointCount(),
        &ofAll.perPoint[kind][all.FirstPoint(chosen[fiber])]));
    }
  }

  std::vector<std::uint32_t> counts(Grid().VoxelCount());
  std::vector<double> sums(Grid().VoxelCount());
  CountFibersInVoxels(subset, Grid(), counts, {});
  WeighFibersInVoxels(all, isChosen, Grid(), sums, {});
  EXPECT_GT(std::accumulate(sums.begin(), sums.end(), 0.0), 10);
  EXPECT_TRUE(std::equal(counts.begin(), counts.end(), sums.begin()));
}

TEST(Measures, ProgressComesOnTheCallingThreadAndCanAbort)
{
  Monitor monitor;
  monitor.Progress = [caller = std::this_thread::get_id()](double share)
  {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    if (share >= 0.25)
    {
      throw Aborted();
    }
  };
  std::atomic<std::uint64_t> done = 0;
  const auto work = [&done](std::uint64_t first, std::uint64_t end) { done += end - first; };
  EXPECT_THROW(ForFiberRuns(100000, monitor, work), Aborted);
  EXPECT_EQ(done, 25000U);
}

}
}
