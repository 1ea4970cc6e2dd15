#include "Metrology/Core/Plateaus.h"

#include "Common/Core/Math/Quantile.h"
#include "Common/Core/Math/Sampling.h"
#include "Common/Core/Parallel.h"

namespace tomotract::metrology
{
namespace
{

/// The means of every 2 by 2 by 2 voxels, as shares.
template <typename Value>
std::vector<float> Halved(const Volume& volume, const ScanLevels& levels, const VoxelRange& voxels)
{
  const auto stored = std::make_unique_for_overwrite<Value[]>(voxels.Count());
  volume.Read(voxels, std::as_writable_bytes(std::span(stored.get(), voxels.Count())));
  const std::int64_t row = voxels.Size(0);
  const std::int64_t layer = row * voxels.Size(1);
  const auto air = static_cast<float>(levels.air);
  const auto scale = static_cast<float>(1 / (levels.material - levels.air));
  std::vector<float> means(row / 2 * (voxels.Size(1) / 2) * (voxels.Size(2) / 2));
  float* mean = means.data();
  for (std::int64_t z = 0; z + 1 < voxels.Size(2); z += 2)
  {
    for (std::int64_t y = 0; y + 1 < voxels.Size(1); y += 2, mean += row / 2)
    {
      const Value* first = &stored[z * layer + y * row];
      const auto four = [=](std::int64_t x)
      {
        return static_cast<float>(first[x]) + static_cast<float>(first[x + row]) +
          static_cast<float>(first[x + layer]) + static_cast<float>(first[x + row + layer]);
      };
      for (std::int64_t x = 0; x < row / 2; ++x)
      {
        mean[x] = ((four(2 * x) + four(2 * x + 1)) / 8 - air) * scale;
      }
    }
  }
  return means;
}

std::vector<float> FlatMeans(std::span<const float> means, const Index& size, float low, float high)
{
  const Index strides{ 1, size[0], size[0] * size[1] };
  std::vector<float> flat;
  ForVoxelsIn(Grown({ {}, size }, -1),
    [&](const Index& voxel)
    {
      const float* mean = &means[voxel[2] * strides[2] + voxel[1] * strides[1] + voxel[0]];
      const auto isLevel = [=](std::int64_t step) {
        return std::max(std::abs(mean[step] - *mean), std::abs(mean[-step] - *mean)) < 0.3F * *mean;
      };
      if (*mean > low && *mean < high && std::ranges::all_of(strides, isLevel))
      {
        flat.push_back(*mean);
      }
    });
  return flat;
}

}

std::optional<float> FindPlateau(
  const Volume& volume, const ScanLevels& levels, float low, float high, const Monitor& monitor)
{
  constexpr std::size_t MostBlocks = 512;
  const Index& size = volume.Grid().size;
  const std::vector<VoxelRange> blocks = BlocksOf(size);
  std::vector<std::vector<float>> ofBlocks(low < high ? std::min(blocks.size(), MostBlocks) : 0);
  const auto examine = [&](std::size_t at)
  {
    const VoxelRange voxels =
      Overlap(Grown(blocks[SampledIndex(at, ofBlocks.size(), blocks.size())], 2), { {}, size });
    const std::vector<float> means = VisitScalarType(
      volume.Type(), [&]<typename Value>(Value) { return Halved<Value>(volume, levels, voxels); });
    ofBlocks[at] =
      FlatMeans(means, { voxels.Size(0) / 2, voxels.Size(1) / 2, voxels.Size(2) / 2 }, low, high);
  };
  ForEachJob(ofBlocks.size(), examine, monitor);
  std::vector<float> flat;
  std::ranges::for_each(
    ofBlocks, [&](const auto& own) { flat.insert(flat.end(), own.begin(), own.end()); });
  constexpr std::size_t Fewest = 6;
  if (flat.size() < Fewest)
  {
    return std::nullopt;
  }
  // Haze thins out from the air on, and has its median near the lower end.
  const float median = Median(flat);
  const bool standsOut =
    median > 1.25F * low && Quantile(flat, 0.75) - Quantile(flat, 0.25) < 0.25F * median;
  return standsOut ? std::optional(median) : std::nullopt;
}

}
