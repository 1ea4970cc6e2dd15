#include "Metrology/Core/Inspection/SmallFeatures.h"

#include "Common/Core/Parallel.h"

#include <numbers>

namespace tomotract::inspection
{
namespace
{

constexpr std::size_t Witnesses = 64;
constexpr std::size_t FewestMisfits = 6;

std::vector<Vector> MisfitsOf(
  std::span<const Vector> points, const Reference& reference, const Pose& pose, double least)
{
  std::vector<std::uint8_t> isOff(points.size());
  ForEach(points.size(),
    [&](std::size_t at)
    { isOff[at] = reference.FootOf(pose(points[at]), None, least).triangle == None ? 1 : 0; });
  std::vector<Vector> misfits;
  for (std::size_t at = 0; at < points.size() && misfits.size() < Witnesses; ++at)
  {
    misfits.insert(misfits.end(), isOff[at], points[at]);
  }
  return misfits;
}

/// Either way up, about the axis around which the points spread most evenly.
std::vector<Pose> SpinsOf(
  std::span<const Vector> points, const Pose& best, std::span<const Pose> rivals)
{
  const Spread spread(points, {});
  const double ofDisk = spread.variances[1] / spread.variances[0];
  const double ofRod = spread.variances[2] / spread.variances[1];
  if (!(std::max(ofDisk, ofRod) > 0.9))
  {
    return {};
  }
  const Vector axis = spread.axes[ofDisk > ofRod ? 2 : 0];
  const auto flipped = std::ranges::find_if(rivals,
    [&](const Pose& rival) { return Dot(rival.rotation * axis, best.rotation * axis) < -0.9; });
  constexpr int Steps = 540;
  std::vector<Pose> spins;
  for (int step = 0; step < (flipped == rivals.end() ? 1 : 2) * Steps; ++step)
  {
    const Pose& start = step < Steps ? best : *flipped;
    spins.push_back(
      { start.rotation * RotationBy(axis * (2 * std::numbers::pi * step / Steps)), start.shift });
  }
  return spins;
}

}

std::vector<Pose> PosesForSmallFeatures(std::span<const Vector> points, const Reference& reference,
  const Pose& best, std::span<const Pose> rivals, double least)
{
  std::vector<Vector> witnesses = MisfitsOf(points, reference, best, least);
  if (witnesses.size() < FewestMisfits)
  {
    return {};
  }
  const std::size_t misfits = witnesses.size();
  std::ranges::copy(points.first(misfits), std::back_inserter(witnesses));
  const double reach = 4 * least;
  const auto costOf = [&](const Pose& pose, double limit)
  {
    double cost = 0;
    for (std::size_t at = 0; at < witnesses.size() && cost < limit; ++at)
    {
      const Foot foot = reference.FootOf(pose(witnesses[at]), None, reach);
      cost += std::min(foot.squaredGap, reach * reach);
    }
    return cost;
  };
  const double limit = 0.85 * costOf(best, Infinite);
  std::vector<Pose> poses = SpinsOf(points, best, rivals);
  poses.insert(poses.end(), rivals.begin(), rivals.end());
  std::vector<std::pair<double, std::size_t>> costs(poses.size());
  ForEachJob(poses.size(),
    [&](std::size_t at) {
      costs[at] = { costOf(poses[at], limit), at };
    },
    {});
  std::ranges::sort(costs);
  std::vector<Pose> better;
  for (const auto& [cost, at] : costs)
  {
    const Pose& pose = poses[at];
    const bool isNew = std::ranges::none_of(
      better, [&](const Pose& other) { return AngleBetween(pose, other) < 0.05; });
    better.insert(better.end(), cost < limit && isNew && better.size() < 3 ? 1 : 0, pose);
  }
  return better;
}

}
