#pragma once

#include "Common/Core/Errors.h"
#include "Fibers/Core/Selection/SegmentMath.h"

#include <gmock/gmock.h>

#include <functional>
#include <random>

namespace tomotract
{

using Truth = std::function<bool(const Vector&)>;

/// The ends of the stretches of a segment, one after the other.
inline std::vector<double> SharesInside(const Region& region, const Vector& from, const Vector& to)
{
  std::vector<Region::Stretch> stretches;
  region.FindInside(from, to, stretches);
  std::vector<double> shares;
  for (const auto& [enter, leave] : stretches)
  {
    shares.insert(shares.end(), { enter, leave });
  }
  return shares;
}

inline auto AreShares(const std::vector<double>& shares)
{
  return testing::Pointwise(testing::DoubleNear(1e-9), shares);
}

inline auto Refuses(const std::string& cause)
{
  return testing::ThrowsMessage<Error>(testing::HasSubstr(cause));
}

/// Holds all three methods to `truth`, on random capsules within `reach` of `center`. Both sides
/// must turn up, and most short capsules must be settled.
inline void ExpectRegion(
  const Region& region, const Truth& truth, const Vector& center, double reach)
{
  constexpr int Capsules = 4000;
  std::mt19937 random(1);
  std::uniform_real_distribution<double> even(-1, 1);
  const auto near = [&](const Vector& place, double distance) -> Vector
  {
    return { place[0] + distance * even(random), place[1] + distance * even(random),
      place[2] + distance * even(random) };
  };
  std::array<int, 3> sides{};
  for (int capsule = 0; capsule < Capsules; ++capsule)
  {
    const Vector from = near(center, reach);
    const Vector to = near(from, capsule % 8 == 0 ? 3 * reach : reach / 20);
    const double radius = reach / 20 * std::abs(even(random));
    const Region::Side side = region.Classify(from, to, radius);
    ++sides[static_cast<int>(side)];
    const std::vector<double> shares = SharesInside(region, from, to);
    ASSERT_TRUE(std::is_sorted(shares.begin(), shares.end()));
    for (int sample = 0; sample < 10; ++sample)
    {
      const double share = std::abs(even(random));
      const Vector point = segments::Along(from, to, share);
      const bool inside = truth(point);
      ASSERT_EQ(region.Contains(point), inside);
      ASSERT_EQ((std::ranges::upper_bound(shares, share) - shares.begin()) % 2 == 1, inside);

      const Vector way = near({}, 1);
      const double scale = radius / std::sqrt(Dot(way, way));
      const Vector rim = { point[0] + scale * way[0], point[1] + scale * way[1],
        point[2] + scale * way[2] };
      ASSERT_TRUE(side == Region::Side::Unsure || truth(rim) == (side == Region::Side::Inside));
    }
  }
  EXPECT_GT(sides[static_cast<int>(Region::Side::Inside)], 10);
  EXPECT_GT(sides[static_cast<int>(Region::Side::Outside)], 10);
  EXPECT_LT(sides[static_cast<int>(Region::Side::Unsure)], Capsules / 2);
}

}
