#include "Representations/Cortex/Core/CapColors.h"

#include "Common/Core/Grid/Labels.h"
#include "Cortex/Core/Structures.h"

namespace tomotract::cortex
{
namespace
{

Point ColorOf(float label)
{
  const auto [red, green, blue, alpha] = ColorOfLabel(FreeSurferLabels(), label);
  return (1.0F / 255) * As<float>(Vec3<std::uint8_t>{ red, green, blue });
}

}

Anatomy::Anatomy(FloatVolume volume)
  : indexer(volume.grid)
  , values(std::move(volume.values))
{
  std::ranges::replace_if(
    this->values, [](float value) { return !std::isfinite(value); }, 0.0F);
  std::vector<float> sample;
  // An odd stride follows no row of the grid.
  for (std::size_t at = 0; at < this->values.size(); at += this->values.size() / 200000 | 1U)
  {
    if (this->values[at] > 0)
    {
      sample.push_back(this->values[at]);
    }
  }
  if (!sample.empty())
  {
    const auto bright = sample.begin() + (std::ssize(sample) - 1) * 99 / 100;
    std::ranges::nth_element(sample, bright);
    this->white = *bright;
  }
}

std::optional<float> Anatomy::GrayAt(const Point& place) const
{
  float sum = 0;
  float weights = 0;
  this->indexer.ForCorners(place,
    [&](std::int64_t voxel, float weight)
    {
      sum += weight * this->values[voxel];
      weights += weight;
    });
  if (weights < 0.125F)
  {
    return std::nullopt;
  }
  return std::clamp(sum / weights / this->white, 0.0F, 1.0F);
}

Segmentation::Segmentation(FloatVolume volume)
  : indexer(volume.grid)
  , labels(std::move(volume.values))
{
  std::ranges::replace_if(
    this->labels, [](float label) { return !std::isfinite(label) || IsCerebralTissue(label); },
    0.0F);
}

std::optional<Point> Segmentation::ColorAt(const Point& place) const
{
  struct Vote
  {
    float label;
    float weight;
  };
  // The first is for no label, and starts with all the weight.
  std::array<Vote, 9> votes{ { { 0, 1 } } };
  this->indexer.ForCorners(place,
    [&](std::int64_t voxel, float weight)
    {
      const float label = this->labels[voxel];
      if (label != 0)
      {
        Vote& vote = *std::find_if(votes.begin() + 1, votes.end(),
          [label](const Vote& other) { return other.label == label || other.label == 0; });
        vote = { label, vote.weight + weight };
        votes[0].weight -= weight;
      }
    });
  const float winner = std::ranges::max(votes, {}, &Vote::weight).label;
  return winner == 0 ? std::nullopt : std::optional(ColorOf(winner));
}

}
