#include "Representations/Cortex/Core/CapColors.h"

#include <numbers>

namespace tomotract::cortex
{
namespace
{

struct Structure
{
  /// Left and right.
  std::array<int, 2> labels;
  Point bytes;
};

/// The colors that FreeSurfer's users know them by.
constexpr Structure Structures[] = {
  { { 4, 43 }, { 120, 18, 134 } },   // lateral ventricle
  { { 5, 44 }, { 196, 58, 250 } },   // its inferior horn
  { { 7, 46 }, { 220, 248, 164 } },  // cerebellar white matter
  { { 8, 47 }, { 230, 148, 34 } },   // cerebellar cortex
  { { 10, 49 }, { 0, 118, 14 } },    // thalamus
  { { 11, 50 }, { 122, 186, 220 } }, // caudate
  { { 12, 51 }, { 236, 13, 176 } },  // putamen
  { { 13, 52 }, { 12, 48, 255 } },   // pallidum
  { { 14, 14 }, { 204, 182, 142 } }, // third ventricle
  { { 15, 15 }, { 42, 204, 164 } },  // fourth ventricle
  { { 16, 16 }, { 119, 159, 176 } }, // brain stem
  { { 17, 53 }, { 220, 216, 20 } },  // hippocampus
  { { 18, 54 }, { 103, 255, 255 } }, // amygdala
  { { 24, 24 }, { 60, 60, 60 } },    // cerebrospinal fluid
  { { 26, 58 }, { 255, 165, 0 } },   // accumbens
  { { 28, 60 }, { 165, 42, 42 } },   // ventral diencephalon
  { { 31, 63 }, { 0, 200, 200 } },   // choroid plexus
};

/// The surfaces show these, and more exactly: cortex, white matter, and their parcels.
bool IsCerebralTissue(float label)
{
  return label == 2 || label == 3 || label == 41 || label == 42 || (label >= 251 && label <= 255) ||
    (label >= 1000 && label <= 5002) || (label >= 11100 && label < 15000);
}

Point ColorOf(float label)
{
  for (const auto& [labels, bytes] : Structures)
  {
    if (label == static_cast<float>(labels[0]) || label == static_cast<float>(labels[1]))
    {
      return (1.0F / 255) * bytes;
    }
  }
  const auto part = [label](double third)
  {
    const double turns = std::fmod(label * std::numbers::phi, 1) + third;
    return static_cast<float>(0.55 + 0.4 * std::cos(2 * std::numbers::pi * turns));
  };
  return { part(0), part(1.0 / 3), part(2.0 / 3) };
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
