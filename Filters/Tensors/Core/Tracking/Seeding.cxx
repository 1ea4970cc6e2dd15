#include "Tensors/Core/Tracking/Seeding.h"

#include "Common/Core/Blocks.h"
#include "Common/Core/Errors.h"
#include "Common/Core/Io/NumberText.h"

#include <atomic>
#include <numbers>

namespace tomotract
{
namespace
{

constexpr std::size_t SeedsPerJob = 256;
/// The copy has an id for each point, and its coordinates may be doubles.
constexpr double BytesPerPoint = 2 * sizeof(TrackedPoint) + sizeof(std::int64_t) + sizeof(Point);
constexpr double BytesPerSeed = sizeof(TrackedFiber) + 4 * sizeof(std::int64_t);

double BytesOf(std::size_t seeds, double points)
{
  return static_cast<double>(seeds) * BytesPerSeed + points * BytesPerPoint;
}

[[noreturn]] void Refuse(std::size_t seeds, const std::string& size, double roomBytes)
{
  throw Error("The fibers of " + std::to_string(seeds) + " seeds would take " + size + ", and " +
    NumberText(roomBytes / 1e9) +
    " GB are free. Use fewer seeds, a greater Step Length or a lower Maximum Length.");
}

void RequireRoomBySample(const Tracker& tracker, std::span<const Seed> seeds, double roomBytes)
{
  constexpr int SampleSize = 512;
  constexpr int LeastSample = 16;
  const auto count = static_cast<double>(seeds.size());
  const double mostPoints = count * static_cast<double>(tracker.MostPointsInAFiber());
  if (BytesOf(seeds.size(), mostPoints) <= roomBytes)
  {
    return;
  }
  double points = 0;
  for (int taken = 1; taken <= SampleSize; ++taken)
  {
    // Multiples of the golden ratio are evenly spread, however few, and follow no grid.
    const auto seed = static_cast<std::size_t>(std::fmod(taken * std::numbers::phi, 1.0) * count);
    tracker.Track(seeds.subspan(seed, 1),
      [&points](std::size_t, const TrackedFiber& fiber)
      { points += static_cast<double>(fiber.size()); });
    const double bytes = BytesOf(seeds.size(), points / taken * count);
    const double margin = std::sqrt(static_cast<double>(SampleSize) / taken);
    if (taken >= LeastSample && bytes > margin * roomBytes)
    {
      Refuse(seeds.size(), "about " + NumberText(std::ceil(bytes / 1e8) / 10) + " GB", roomBytes);
    }
  }
}

}

std::vector<Seed> SeedVoxels(
  const Tracker& tracker, double leastFa, int stride, const Monitor& monitor)
{
  if (!(leastFa >= 0 && leastFa <= 1) || stride < 1)
  {
    throw Error("Seed FA is " + NumberText(leastFa) + " and Seed Stride is " +
      std::to_string(stride) + ", but they must be from 0 to 1, and at least 1.");
  }
  const VoxelLocator& grid = tracker.Field().Grid();
  const Index size = grid.Dimensions();
  std::vector<Seed> seeds;
  for (std::int64_t k = 0; k < size[2]; k += stride)
  {
    for (std::int64_t j = 0; j < size[1]; j += stride)
    {
      for (std::int64_t i = 0; i < size[0]; i += stride)
      {
        const Vector center =
          grid.ToWorld({ static_cast<double>(i), static_cast<double>(j), static_cast<double>(k) });
        if (tracker.FaAt(center).value_or(-1) >= leastFa)
        {
          seeds.push_back({ center, i + size[0] * (j + size[1] * k) });
        }
      }
    }
    monitor.Progress(static_cast<double>(k + 1) / static_cast<double>(size[2]));
  }
  return seeds;
}

std::vector<TrackedFiber> TrackSeeds(
  const Tracker& tracker, std::span<const Seed> seeds, double roomBytes, const Monitor& monitor)
{
  RequireRoomBySample(tracker, seeds, roomBytes);
  std::vector<TrackedFiber> fibers(seeds.size());
  std::atomic<std::uint64_t> points = 0;
  ForBlocks(
    seeds.size(), SeedsPerJob,
    [&](std::size_t first, std::size_t end)
    {
      tracker.Track(seeds.subspan(first, end - first),
        [&](std::size_t seed, TrackedFiber fiber)
        {
          if (BytesOf(seeds.size(), static_cast<double>(points += fiber.size())) > roomBytes)
          {
            Refuse(seeds.size(), "more memory than there is", roomBytes);
          }
          fibers[first + seed] = std::move(fiber);
        });
    },
    monitor);
  return fibers;
}

}
