#include "Common/Core/Grid/VoxelLocator.h"
#include "Common/Core/Errors.h"
#include "Fibers/Core/FiberSet.h"
#include "Testing/Common/PhantomStore.h"

#include <gmock/gmock.h>

#include <map>
#include <random>

namespace tomotract
{
namespace
{

using testing::ElementsAre;

const Affine Identity{ { { { 1, 0, 0, 0 }, { 0, 1, 0, 0 }, { 0, 0, 1, 0 } } } };

std::vector<std::int64_t> Crossed(const Vector& from, const Vector& to)
{
  std::vector<std::int64_t> voxels;
  VoxelLocator(Identity, { 3, 3, 3 })
    .Traverse(from, to, [&](std::int64_t voxel, double, double) { voxels.push_back(voxel); });
  return voxels;
}

/// The share of a segment that is in one voxel.
double ShareIn(const Index& voxel, const Vector& from, const Vector& to)
{
  double enter = 0;
  double leave = 1;
  for (int axis = 0; axis < 3; ++axis)
  {
    const double low = static_cast<double>(voxel[axis]) - 0.5 - from[axis];
    const double step = to[axis] - from[axis];
    enter = std::max(enter, std::min(low / step, (low + 1) / step));
    leave = std::min(leave, std::max(low / step, (low + 1) / step));
  }
  return std::max(leave - enter, 0.0);
}

TEST(VoxelLocator, TraversalAgreesWithClippingToEveryVoxel)
{
  const VoxelLocator grid(Identity, { 4, 3, 5 });
  std::mt19937 random(1);
  std::uniform_real_distribution<double> place(-2, 6);
  for (int trial = 0; trial < 3000; ++trial)
  {
    const Vector from{ place(random), place(random), place(random) };
    const Vector to{ place(random), place(random), place(random) };
    std::map<std::int64_t, double> shares;
    double reached = 0;
    grid.Traverse(from, to,
      [&](std::int64_t voxel, double enter, double leave)
      {
        EXPECT_TRUE(voxel >= 0 && voxel < grid.VoxelCount() && enter >= reached);
        EXPECT_TRUE(shares.emplace(voxel, leave - enter).second);
        reached = leave;
      });
    for (std::int64_t voxel = 0; voxel < grid.VoxelCount(); ++voxel)
    {
      ASSERT_NEAR(
        shares[voxel], ShareIn({ voxel % 4, voxel / 4 % 3, voxel / 12 }, from, to), 1e-12);
    }
  }
}

TEST(VoxelLocator, TouchedVoxelsAreLeftOut)
{
  EXPECT_THAT(Crossed({ -1, -1, -1 }, { 3, 3, 3 }), ElementsAre(0, 13, 26));
  EXPECT_THAT(Crossed({ 1.5, 0, 0 }, { -0.5, 0, 0 }), ElementsAre(1, 0));
  EXPECT_THAT(Crossed({ 0, 0.5, 0 }, { 1, 0.5, 0 }), ElementsAre(3, 4));
  EXPECT_THAT(Crossed({ 0, 2.5, 0 }, { 1, 2.5, 0 }), ElementsAre());
  EXPECT_THAT(Crossed({ 1, 1, 1 }, { 1, 1, 1 }), ElementsAre(13));
  EXPECT_THAT(Crossed({ -1e12, 0, 0 }, { 1e12, 0, 0 }), ElementsAre(0, 1, 2));
  EXPECT_THAT(Crossed({ 0, 0, 0 }, { std::nan(""), 0, 0 }), ElementsAre());
}

TEST(VoxelLocator, OverlapCountsTheOriginOfTheStore)
{
  const auto store = std::make_shared<FibletStore>(DefaultToleranceMm, Origin{ 1000, 0, 0 });
  store->Append(BlockOf({ { { 0, 0, 0 }, { 1, 1, 1 } } }));
  const FiberSet fibers(store);
  const VoxelLocator atZero(Identity, { 3, 3, 3 });
  EXPECT_FALSE(atZero.MayOverlap(fibers.WorldBounds()));
  EXPECT_THAT(
    atZero.DescribeMiss(fibers.WorldBounds()), testing::HasSubstr("(1000, 0, 0) to (1001, 1, 1)"));

  const VoxelLocator flipped(
    { { { { 0, -2, 0, 1004 }, { 1, 0, 0, 0 }, { 0, 0, 1, 0 } } } }, { 3, 3, 3 });
  EXPECT_TRUE(flipped.MayOverlap(fibers.WorldBounds()));
  EXPECT_THAT(flipped.RelativeTo(store->WorldOrigin()).ToIndex({ 0, 1, 0 }), ElementsAre(1, 2, 0));
}

TEST(VoxelLocator, RefusesNoVoxelsAndFlatOnes)
{
  EXPECT_THROW(VoxelLocator(Identity, { 3, 0, 3 }), Error);
  EXPECT_THROW(VoxelLocator(Affine{}, { 3, 3, 3 }), Error);
}

}
}
