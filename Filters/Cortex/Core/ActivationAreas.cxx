#include "Cortex/Core/ActivationAreas.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Grid/VoxelBlock.h"

#include <tbb/parallel_sort.h>

#include <algorithm>
#include <limits>
#include <numeric>

namespace tomotract::cortex
{
namespace
{

/// A voxel's place in the sweep, from the highest down. An area goes by the rank of its peak.
using Rank = std::int32_t;
constexpr Rank Unswept = std::numeric_limits<Rank>::max();

struct Voxel
{
  double height;
  /// In a grid with a margin of one voxel, where every voxel has all its neighbors.
  std::int32_t place;
  bool isNegative;
};

/// Lowers a level through the map, as in section 8.3.2 of the thesis on hybrid brain rendering.
/// ITK's morphological watershed is several times slower, merges a hill of exactly the merge
/// height, and gives the voxels at the borders to other areas.
class Sweep
{
public:
  Sweep(std::span<const Voxel> falling, const Index& padded, double height)
    : voxels(falling)
    , mergeHeight(height)
    , ranks(padded[0] * padded[1] * padded[2], Unswept)
    , parents(falling.size())
  {
    for (int row = 0; row < 9; ++row)
    {
      this->rowOffsets[row] = padded[0] * (row % 3 - 1 + padded[1] * (row / 3 - 1));
    }
  }

  /// Takes the ranks in order.
  void Add(Rank rank)
  {
    const Voxel& voxel = this->voxels[rank];
    std::array<Rank, 27> neighbors;
    int count = 0;
    for (const std::int64_t offset : this->rowOffsets)
    {
      for (int step = -1; step <= 1; ++step)
      {
        neighbors[count] = this->ranks[voxel.place + offset + step];
        count += neighbors[count] != Unswept ? 1 : 0;
      }
    }
    this->ranks[voxel.place] = rank;
    this->parents[rank] = this->Join(rank, std::span(neighbors).first(count));
  }

  Rank AreaOf(Rank rank)
  {
    while (this->parents[rank] != rank)
    {
      rank = this->parents[rank] = this->parents[this->parents[rank]];
    }
    return rank;
  }

private:
  /// Merges the hills that are too low at this voxel, and gives the area that it belongs to.
  Rank Join(Rank rank, std::span<Rank> neighbors)
  {
    const Voxel& voxel = this->voxels[rank];
    std::array<Rank, 27> areas;
    Rank highest = rank;
    int count = 0;
    for (const Rank neighbor : neighbors)
    {
      if (this->voxels[neighbor].isNegative == voxel.isNegative)
      {
        neighbors[count] = neighbor;
        areas[count] = this->AreaOf(neighbor);
        highest = std::min(highest, areas[count++]);
      }
    }
    if (std::count(areas.begin(), areas.begin() + count, highest) == count)
    {
      return highest;
    }
    // Part of a plateau is no hill, even where the merge height is 0.
    const auto isTooLow = [&](Rank area)
    {
      const double peak = this->voxels[area].height;
      return area != highest && (peak == voxel.height || peak - voxel.height < this->mergeHeight);
    };
    // The low hills go where the voxel goes, which keeps each area in one piece.
    Rank steepest = Unswept;
    for (int index = 0; index < count; ++index)
    {
      steepest = isTooLow(areas[index]) ? steepest : std::min(steepest, neighbors[index]);
    }
    const Rank joined = this->AreaOf(steepest);
    for (int index = 0; index < count; ++index)
    {
      if (isTooLow(areas[index]))
      {
        this->parents[areas[index]] = joined;
      }
    }
    return joined;
  }

  std::span<const Voxel> voxels;
  double mergeHeight;
  std::array<std::int64_t, 9> rowOffsets{};
  /// By place.
  std::vector<Rank> ranks;
  /// By rank: a higher voxel of the same area, or the peak itself.
  std::vector<Rank> parents;
};

std::vector<Voxel> FallingVoxels(
  std::span<const double> values, const Index& size, double threshold)
{
  const auto takesPart = [&](double value) { return std::abs(value) >= threshold && value != 0; };
  std::vector<Voxel> voxels;
  voxels.reserve(std::ranges::count_if(values, takesPart));
  for (std::int64_t row = 0; row < size[1] * size[2]; ++row)
  {
    const std::int64_t start =
      1 + (size[0] + 2) * (row % size[1] + 1 + (size[1] + 2) * (row / size[1] + 1));
    for (std::int64_t x = 0; x < size[0]; ++x)
    {
      if (const double value = values[row * size[0] + x]; takesPart(value))
      {
        voxels.push_back({ std::abs(value), static_cast<std::int32_t>(start + x), value < 0 });
      }
    }
  }
  tbb::parallel_sort(voxels,
    [](const Voxel& a, const Voxel& b)
    { return a.height != b.height ? a.height > b.height : a.place < b.place; });
  return voxels;
}

}

std::vector<std::int32_t> Watershed(std::span<const double> values, const Index& size,
  double threshold, double mergeHeight, const Monitor& monitor)
{
  const Index padded{ size[0] + 2, size[1] + 2, size[2] + 2 };
  if (padded[0] * padded[1] * padded[2] >= Unswept)
  {
    throw Error("The map has more than 2³¹ voxels. Extract Subset takes a part of it.");
  }
  const std::vector<Voxel> voxels = FallingVoxels(values, size, threshold);
  const auto count = static_cast<Rank>(voxels.size());
  Sweep sweep(voxels, padded, mergeHeight);
  for (Rank rank = 0; rank < count; ++rank)
  {
    if (rank % 65536 == 0)
    {
      monitor.Progress(0.3 + 0.7 * rank / count);
    }
    sweep.Add(rank);
  }

  std::vector<std::int32_t> ids(values.size());
  const auto idAt = [&](Rank rank) -> std::int32_t&
  {
    const std::int64_t place = voxels[rank].place;
    const std::int64_t row = place / padded[0];
    return ids[place % padded[0] - 1 +
      size[0] * (row % padded[1] - 1 + size[1] * (row / padded[1] - 1))];
  };
  std::int32_t areas = 0;
  for (Rank rank = 0; rank < count; ++rank)
  {
    const Rank peak = sweep.AreaOf(rank);
    idAt(rank) = peak == rank ? ++areas : idAt(peak);
  }
  return ids;
}

std::vector<std::int32_t> ClustersOf(
  std::span<const std::int32_t> ids, const std::vector<bool>& isNegative, const Index& size)
{
  std::vector<std::int32_t> parents(isNegative.size());
  std::iota(parents.begin(), parents.end(), 0);
  const auto rootOf = [&](std::int32_t area)
  {
    while (parents[area] != area)
    {
      area = parents[area] = parents[parents[area]];
    }
    return area;
  };
  ForVoxelsIn({ {}, size },
    [&](const Index& voxel)
    {
      const std::int32_t own = ids[PlaceOf(voxel, size)];
      const auto join = [&](const Index& neighbor)
      {
        if (const std::int32_t other = ids[PlaceOf(neighbor, size)];
            other > own && isNegative[other] == isNegative[own])
        {
          const auto [first, second] = std::minmax({ rootOf(own), rootOf(other) });
          parents[second] = first;
        }
      };
      if (own > 0)
      {
        ForVoxelsIn(
          Overlap(Grown({ voxel, { voxel[0] + 1, voxel[1] + 1, voxel[2] + 1 } }, 1), { {}, size }),
          join);
      }
    });
  std::vector<std::int32_t> clusters(parents.size());
  for (std::int32_t area = 1, count = 0; area < std::ssize(clusters); ++area)
  {
    clusters[area] = rootOf(area) == area ? ++count : clusters[rootOf(area)];
  }
  return clusters;
}

}
