#include "Metrology/Core/Correction/RingPattern.h"

#include "Common/Core/Math/Quantile.h"
#include "Common/Core/Parallel.h"
#include "Metrology/Core/Correction/FlatSlice.h"

#include <numbers>

namespace tomotract::metrology
{
namespace
{

using Place = std::array<float, 2>;

constexpr std::int64_t WindowSide = 256;
constexpr int SampledSlices = 5;
/// At a radius of 20 this is 0.3% of the contrast.
constexpr float FaintestRings = 0.014F;

/// The flat pixels of some slices, in a square around a place.
struct Window
{
  Window(const Volume& volume, const ScanLevels& levels, int axis, Place middle)
  {
    const Index& size = volume.Grid().size;
    VoxelRange voxels;
    for (int side = 0; side < 2; ++side)
    {
      const int along = AxesAcross(axis)[side];
      const std::int64_t length = std::min(size[along], WindowSide);
      voxels.first[along] =
        std::clamp<std::int64_t>(std::lround(middle[side]) - length / 2, 0, size[along] - length);
      voxels.end[along] = voxels.first[along] + length;
      this->corner[side] = static_cast<float>(voxels.first[along]);
    }
    for (int sample = 1; sample <= SampledSlices; ++sample)
    {
      voxels.first[axis] = size[axis] * sample / (SampledSlices + 1);
      voxels.end[axis] = voxels.first[axis] + 1;
      FlatSlice& slice =
        this->slices.emplace_back(Patch(volume, levels, voxels), axis, voxels.first[axis]);
      slice.FindFlats([](std::ptrdiff_t, std::ptrdiff_t) { return EdgeSlope; });
      slice.LeaveOutBlanks();
      this->details.push_back(slice.Details());
    }
  }

  /// Calls `visit(x, y, at)` for those of a slice within `reach` of a center, from which x and y
  /// count.
  template <typename Visit>
  void ForFlats(const FlatSlice& slice, Place center, float reach, Visit&& visit) const
  {
    for (std::ptrdiff_t row = 0; row < slice.height; ++row)
    {
      const float y = this->corner[1] + static_cast<float>(row) - center[1];
      for (std::ptrdiff_t column = 0; column < slice.width && std::abs(y) < reach; ++column)
      {
        const float x = this->corner[0] + static_cast<float>(column) - center[0];
        if (x * x + y * y < reach * reach && slice.isFlat[row * slice.width + column] > 0)
        {
          visit(x, y, row * slice.width + column);
        }
      }
    }
  }

  Place corner{};
  std::vector<FlatSlice> slices;
  std::vector<std::vector<float>> details;
};

/// The best of a square of places that lie `step` apart.
template <typename Score>
Place BestAround(Place middle, float step, int steps, Score&& score)
{
  std::pair<float, Place> best{ -std::numeric_limits<float>::infinity(), middle };
  for (int y = -steps; y <= steps; ++y)
  {
    for (int x = -steps; x <= steps; ++x)
    {
      const Place place{ middle[0] + step * static_cast<float>(x),
        middle[1] + step * static_cast<float>(y) };
      best = std::max(best, { score(place), place });
    }
  }
  return best.second;
}

/// The stripes in each small square run around the center. Nothing if they do no more than by
/// chance.
std::optional<Place> CenterOfStripes(const Window& window, Place middle, float range)
{
  constexpr std::ptrdiff_t Side = 8;
  struct Stripes
  {
    Place place;
    /// Of twice their normal's angle, times how clear they are.
    float cosine;
    float sine;
  };
  std::vector<Stripes> squares;
  const std::ptrdiff_t width = window.slices[0].width;
  const std::ptrdiff_t across = (width - 2) / Side;
  float chance = 0;
  for (std::ptrdiff_t square = 0; square < across * ((window.slices[0].height - 2) / Side);
       ++square)
  {
    const std::ptrdiff_t left = 1 + square % across * Side;
    const std::ptrdiff_t top = 1 + square / across * Side;
    Point sums{ 0, 0, 1e-3F };
    for (const std::vector<float>& details : window.details)
    {
      for (std::ptrdiff_t pixel = 0; pixel < Side * Side; ++pixel)
      {
        const float* at = &details[(top + pixel / Side) * width + left + pixel % Side];
        // Scharr's weights favor no direction.
        const auto slope = [&](std::ptrdiff_t step, std::ptrdiff_t aside)
        {
          return (10 * (at[step] - at[-step]) +
                   3 *
                     (at[step + aside] - at[aside - step] + at[step - aside] - at[-step - aside])) /
            16;
        };
        const float x = slope(1, width);
        const float y = slope(width, 1);
        sums += Point{ x * x - y * y, 2 * x * y, x * x + y * y };
      }
    }
    squares.push_back({ { window.corner[0] + static_cast<float>(left) + 3.5F,
                          window.corner[1] + static_cast<float>(top) + 3.5F },
      sums[0] / sums[2], sums[1] / sums[2] });
    chance += (sums[0] * sums[0] + sums[1] * sums[1]) / (2 * sums[2] * sums[2]);
  }
  const auto agreement = [](const Stripes& square, Place center)
  {
    const float x = square.place[0] - center[0];
    const float y = square.place[1] - center[1];
    return (square.cosine * (x * x - y * y) + square.sine * 2 * x * y) / (x * x + y * y + 16);
  };
  const auto score = [&](Place center)
  {
    float sum = 0;
    for (const Stripes& square : squares)
    {
      sum += agreement(square, center);
    }
    return sum;
  };
  Place center = BestAround(middle, range / 12, 12, score);
  for (int halving = 1; std::ldexp(range / 12, -halving) > 0.3F; ++halving)
  {
    center = BestAround(center, std::ldexp(range / 12, -halving), 2, score);
  }
  // Straight layers and streaks agree with some center too, but not in all directions from it.
  std::array<float, 4> balances{};
  for (const Stripes& square : squares)
  {
    const float x = square.place[0] - center[0];
    const float y = square.place[1] - center[1];
    const float straight = x * x - y * y;
    const std::size_t way =
      std::abs(straight) > std::abs(2 * x * y) ? (straight > 0 ? 0 : 1) : (x * y > 0 ? 2 : 3);
    balances[way] += agreement(square, center) - 0.5F * std::hypot(square.cosine, square.sine);
  }
  return score(center) > 4.5F * std::sqrt(chance) && std::ranges::min(balances) > 0
    ? std::optional(center)
    : std::nullopt;
}

/// Of the details on an arc.
struct Arc
{
  void Add(float value)
  {
    ++this->count;
    this->sum += value;
    this->squares += value * value;
  }

  /// What their mean explains beyond chance.
  float Energy() const
  {
    return this->count > 0 ? (this->sum * this->sum - this->squares) / this->count : 0;
  }

  float count = 0;
  float sum = 0;
  float squares = 0;
};

constexpr float ArcsPerVoxel = 2;

/// How much of the details is even along each quarter of the circles around a place.
float EnergyAround(const Window& window, Place center, float reach)
{
  float energy = 0;
  for (std::size_t index = 0; index < window.slices.size(); ++index)
  {
    std::vector<Arc> arcs(4 * static_cast<std::size_t>(ArcsPerVoxel * reach + 1));
    window.ForFlats(window.slices[index], center, reach,
      [&](float x, float y, std::ptrdiff_t at)
      {
        const auto ring = static_cast<std::size_t>(ArcsPerVoxel * std::sqrt(x * x + y * y));
        arcs[4 * ring + (x > 0 ? 1 : 0) + (y > 0 ? 2 : 0)].Add(window.details[index][at]);
      });
    for (const Arc& arc : arcs)
    {
      energy += arc.Energy();
    }
  }
  return energy;
}

/// Sets the strengths and the noise, from the pixels below a gray. They go by the median ring, so
/// that the few real features around the axis have no say.
RingPattern Measured(RingPattern pattern, const Window& window, float brightest)
{
  constexpr float Reach = WindowSide / 2.0F;
  constexpr float FewestPixels = 8;
  std::array<std::vector<float>, 4> found;
  auto& [wholes, halves, noises, chances] = found;
  for (std::size_t index = 0; index < window.slices.size(); ++index)
  {
    std::vector<std::array<Arc, 2>> rings(static_cast<std::size_t>(ArcsPerVoxel * Reach + 1));
    window.ForFlats(window.slices[index], pattern.center, Reach,
      [&](float x, float y, std::ptrdiff_t at)
      {
        const float radius = std::sqrt(x * x + y * y);
        if (window.slices[index].values[at] - window.details[index][at] < brightest)
        {
          rings[static_cast<std::size_t>(ArcsPerVoxel * radius)][pattern.SideOf(x, y, radius) > 0]
            .Add(window.details[index][at]);
        }
      });
    for (std::size_t ring = 0; ring < rings.size(); ++ring)
    {
      const auto& [one, other] = rings[ring];
      const float fading = RingPattern::FadingAt(static_cast<float>(ring) / ArcsPerVoxel);
      if (std::min(one.count, other.count) >= FewestPixels)
      {
        wholes.push_back(std::abs(one.sum / one.count + other.sum / other.count) / (2 * fading));
        halves.push_back(std::abs(one.sum / one.count - other.sum / other.count) / (2 * fading));
        noises.push_back(
          std::sqrt(std::max(one.squares - one.sum * one.sum / one.count, 0.0F) / (one.count - 1)));
        chances.push_back(
          noises.back() * std::sqrt(1 / one.count + 1 / other.count) / (2 * fading));
      }
    }
  }
  constexpr std::size_t FewestRings = 40;
  if (wholes.size() < FewestRings)
  {
    pattern.whole = std::nanf("");
    return pattern;
  }
  // Neighbors share some of their noise, so chance does more than for independent ones.
  const float chance = 1.5F * Median(chances);
  const auto strength = [&](std::vector<float>& means)
  { return std::sqrt(std::max(std::pow(1.4826F * Median(means), 2.0F) - chance * chance, 0.0F)); };
  pattern.whole = strength(wholes);
  pattern.half = strength(halves);
  pattern.noise = Median(noises);
  return pattern;
}

std::optional<RingPattern> PatternAcross(const Volume& volume, const ScanLevels& levels, int axis)
{
  const auto [u, v] = AxesAcross(axis);
  const Point size = As<float>(volume.Grid().size);
  const Place middle{ (size[u] - 1) / 2, (size[v] - 1) / 2 };
  Window window(volume, levels, axis, middle);
  std::optional<Place> center = CenterOfStripes(window, middle, std::max(size[u], size[v]) / 2);
  if (center && std::max(size[u], size[v]) > WindowSide)
  {
    window = Window(volume, levels, axis, *center);
    center = CenterOfStripes(window, *center, WindowSide / 2.0F);
  }
  if (!center || std::abs((*center)[0] - middle[0]) > middle[0] ||
    std::abs((*center)[1] - middle[1]) > middle[1])
  {
    return std::nullopt;
  }
  RingPattern pattern{ axis,
    BestAround(*center, 0.75F, 4, [&](Place place) { return EnergyAround(window, place, 48); }) };
  for (const float step : { 0.4F, 0.2F, 0.1F, 0.05F })
  {
    pattern.center = BestAround(
      pattern.center, step, 1, [&](Place place) { return EnergyAround(window, place, 96); });
  }
  constexpr int Splits = 12;
  RingPattern best;
  for (int split = 0; split < Splits; ++split)
  {
    const float angle = std::numbers::pi_v<float> * static_cast<float>(split) / Splits;
    pattern.across = { std::cos(angle), std::sin(angle) };
    const RingPattern measured = Measured(pattern, window, std::numeric_limits<float>::infinity());
    best = split == 0 || measured.half > best.half ? measured : best;
  }
  // Layers that are wound around the axis, or have grown so, are in the material alone.
  const float inAir = Measured(best, window, 0.5F).whole;
  return best.whole > FaintestRings && !(inAir < 0.3F * best.whole) ? std::optional(best)
                                                                    : std::nullopt;
}

}

std::optional<RingPattern> FindRingPattern(
  const Volume& volume, const ScanLevels& levels, const Monitor& monitor)
{
  std::array<std::optional<RingPattern>, 3> found;
  const auto search = [&](std::size_t job)
  {
    const auto axis = static_cast<int>(job);
    found[job] =
      MayBeScanAxis(volume.Grid(), axis) ? PatternAcross(volume, levels, axis) : std::nullopt;
  };
  ForEachJob(found.size(), search, monitor);
  return std::ranges::max(
    found, {}, [](const auto& pattern) { return pattern ? pattern->whole : 0; });
}

}
