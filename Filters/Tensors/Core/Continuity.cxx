#include "Tensors/Core/Continuity.h"

#include "Common/Core/Parallel.h"

#include <algorithm>
#include <map>
#include <numeric>

namespace tomotract
{
namespace
{

/// A line goes on while the next voxel's direction is within 37 degrees of its own.
constexpr double LeastCosineToGoOn = 0.8;
constexpr int MostLineSteps = 16;
constexpr std::size_t MostLineStarts = 4096;

/// In a brain the true axes give lines a third longer than the next best, and noise up to 8%.
constexpr double ClearRatio = 1.12;
/// In standard errors. A brain gives over 10, and the best of all guesses in noise up to 3.5.
constexpr double ClearSignificance = 4.5;
constexpr double SlightSignificance = 3;

bool IsWithinSize(const Index& place, const Index& size)
{
  return place[0] >= 0 && place[0] < size[0] && place[1] >= 0 && place[1] < size[1] &&
    place[2] >= 0 && place[2] < size[2];
}

/// Voxels that agree with half of their neighbors. That holds for all guesses alike.
std::vector<Index> FindLineStarts(const DirectionField& field)
{
  const ThinnedGrid& voxels = field.Voxels();
  const Index& size = voxels.grid.size;
  std::vector<Index> starts;
  for (std::int64_t voxel = 0; voxel < voxels.Count(); ++voxel)
  {
    if (!field.Has(voxel))
    {
      continue;
    }
    const Index place{ voxel % size[0], voxel / size[0] % size[1], voxel / size[0] / size[1] };
    int agreeing = 0;
    for (int face = 0; face < 6; ++face)
    {
      Index beside = place;
      beside[face % 3] += face < 3 ? -1 : 1;
      agreeing += IsWithinSize(beside, size) &&
        std::abs(Dot(field.At(voxel), field.At(voxels.NumberOf(beside)))) > LeastCosineToGoOn;
    }
    if (agreeing >= 3)
    {
      starts.push_back(place);
    }
  }
  return starts;
}

/// How many steps a line takes. `toIndex` takes a direction to voxels.
int FollowLine(const DirectionField& field, const Frame& toIndex, const Index& start, double sign)
{
  const ThinnedGrid& voxels = field.Voxels();
  Vector heading = field.At(voxels.NumberOf(start)) * sign;
  Vector fromCorner{};
  std::ranges::transform(
    start, fromCorner.begin(), [](auto at) { return static_cast<double>(at) + 0.5; });
  for (int steps = 0; steps < MostLineSteps; ++steps)
  {
    const Vector way = toIndex[0] * heading[0] + toIndex[1] * heading[1] + toIndex[2] * heading[2];
    // Each step leads to a new voxel, whatever the voxels' shape.
    fromCorner =
      fromCorner + way * (1 / std::max({ std::abs(way[0]), std::abs(way[1]), std::abs(way[2]) }));
    Index place{};
    for (int axis = 0; axis < 3; ++axis)
    {
      if (!(fromCorner[axis] >= 0 &&
            fromCorner[axis] < static_cast<double>(voxels.grid.size[axis])))
      {
        // The image ends, and not the line.
        return MostLineSteps;
      }
      place[axis] = static_cast<std::int64_t>(fromCorner[axis]);
    }
    const Vector next = field.At(voxels.NumberOf(place));
    const double cosine = Dot(next, heading);
    if (std::abs(cosine) <= LeastCosineToGoOn)
    {
      return steps;
    }
    heading = next * std::copysign(1.0, cosine);
  }
  return MostLineSteps;
}

/// The steps of each guess's lines, by the block of voxels that they start in. Lines from one block
/// are much the same, so a block counts as one trial.
class LineTrial
{
public:
  LineTrial(const DirectionField& field, std::span<const AxesGuess> guesses,
    const std::vector<Index>& allStarts, std::size_t most)
    : steps(guesses.size())
  {
    constexpr std::int64_t BlockSide = 4;
    const std::size_t count = std::min(most, allStarts.size());
    std::vector<std::pair<Index, std::size_t>> starts;
    std::map<Index, std::size_t> blocks;
    for (std::size_t line = 0; line < count; ++line)
    {
      const Index& at = allStarts[line * allStarts.size() / count];
      const Index block{ at[0] / BlockSide, at[1] / BlockSide, at[2] / BlockSide };
      starts.emplace_back(at, blocks.try_emplace(block, blocks.size()).first->second);
    }
    const VoxelGrid axes{ .steps = field.Voxels().grid.steps };
    ForEach(guesses.size(),
      [&](std::size_t guess)
      {
        Frame toIndex{};
        std::ranges::transform(guesses[guess].frame, toIndex.begin(),
          [&axes](const Vector& axis) { return axes.IndexOf(axis); });
        this->steps[guess].resize(blocks.size());
        for (const auto& [at, block] : starts)
        {
          this->steps[guess][block] +=
            FollowLine(field, toIndex, at, 1) + FollowLine(field, toIndex, at, -1);
        }
      });
  }

  double Total(std::size_t guess) const
  {
    return std::accumulate(this->steps[guess].begin(), this->steps[guess].end(), 0.0);
  }

  bool Leads(std::size_t one, std::size_t other, double ratio, double significance) const
  {
    double squares = 0;
    for (std::size_t block = 0; block < this->steps[one].size(); ++block)
    {
      squares += std::pow(this->steps[one][block] - this->steps[other][block], 2);
    }
    return this->Total(one) > ratio * this->Total(other) &&
      this->Total(one) - this->Total(other) > significance * std::sqrt(squares);
  }

  bool ClearlyLeads(std::size_t one, std::size_t other) const
  {
    return this->Leads(one, other, ClearRatio, ClearSignificance);
  }

  /// The first of `guesses` that the best of them does not lead.
  std::size_t Favorite(const std::vector<std::size_t>& guesses) const
  {
    const std::size_t best =
      std::ranges::max(guesses, {}, [this](std::size_t guess) { return this->Total(guess); });
    return *std::ranges::find_if(
      guesses, [&](std::size_t guess) { return !this->Leads(best, guess, 1, SlightSignificance); });
  }

private:
  std::vector<std::vector<double>> steps;
};

}

std::size_t ChooseByContinuity(const DirectionField& field, std::span<const AxesGuess> guesses)
{
  const std::vector<Index> starts = FindLineStarts(field);
  std::vector<std::size_t> all(guesses.size());
  std::iota(all.begin(), all.end(), 0);
  // Most files are right, and a few lines show that.
  const LineTrial pilot(field, guesses, starts, MostLineStarts / 8);
  if (std::ranges::none_of(all, [&](std::size_t guess) { return pilot.Leads(guess, 0, 1.02, 0); }))
  {
    return 0;
  }

  const LineTrial trial(field, guesses, starts, MostLineStarts);
  std::size_t favorite = trial.Favorite(all);
  // In a flat or straight phantom, several orders of the axes do better than the true one, and
  // equally well. A brain has one best.
  constexpr double AlikeDegrees = 40;
  const bool standsAlone = std::ranges::all_of(all,
    [&](std::size_t guess)
    {
      return trial.ClearlyLeads(favorite, guess) ||
        AreAlike(guesses[favorite].frame, guesses[guess].frame, AlikeDegrees);
    });
  if (!guesses[favorite].isCommon && !standsAlone)
  {
    std::erase_if(all, [&](std::size_t guess) { return guess > 0 && !guesses[guess].isCommon; });
    const std::size_t common = trial.Favorite(all);
    favorite = trial.ClearlyLeads(favorite, common) ? 0 : common;
  }
  return trial.ClearlyLeads(favorite, 0) ? favorite : 0;
}

}
