#include "Representations/Cortex/Core/Glow.h"

#include <map>

namespace tomotract::cortex
{
namespace
{

/// In grains.
constexpr float FadeWidth = 6;
/// It emits so much more than it absorbs, to show through the cortex.
constexpr float Brightness = 1.8F;
constexpr float UnselectedGray = 0.42F;
constexpr float LeastClearness = 0.002F;
constexpr float Middle = (Glow::Steps - 1) / 2.0F;

float SmoothStep(float share)
{
  const float within = std::clamp(share, 0.0F, 1.0F);
  return within * within * (3 - 2 * within);
}

Point UsualColor(float level, float threshold)
{
  const float heat = SmoothStep((std::abs(level) - threshold) / std::max(1 - threshold, 0.1F));
  return level >= 0 ? Point{ 1, 0.08F + 0.62F * heat, 0 } : Point{ 0, 0.2F + 0.55F * heat, 1 };
}

/// 1 - exp(-depth), to 0.2% up to a depth of 1, and never above 1.
float OpacityOf(float depth)
{
  return 1 - 1 / (1 + depth * (1 + depth * (0.5F + depth * 0.21F)));
}

}

Glow::Glow(const ActivationField& activation, Look glowLook)
  : field(activation)
  , look(std::move(glowLook))
  , media(Steps)
  , step(static_cast<float>(std::min(
      { activation.fine.Spacing(0), activation.fine.Spacing(1), activation.fine.Spacing(2) })))
{
  this->step = std::max(this->step, this->look.grain / 4);
  const float start = ActivationField::FadeShare * activation.threshold;
  for (std::size_t index = 0; index < Steps; ++index)
  {
    const float level = static_cast<float>(index) / Middle - 1;
    const float size = std::abs(level);
    // Rounding to a step must not bring in what is under the start.
    const float edge = SmoothStep((size - start - 0.5F / Middle) / (activation.threshold - start));
    this->media[index] = { Brightness *
        (this->look.colors.empty() ? UsualColor(level, activation.threshold)
                                   : this->look.colors[index]),
      this->look.density / this->look.grain * edge * size * size * size };
  }
  if (this->look.selected > 0)
  {
    this->selectedPeak = activation.PeakOf(this->look.selected);
  }
}

float Glow::ShareLeft(const Point& place) const
{
  const float perWidth = 1 / (FadeWidth * this->look.grain);
  float share = 1;
  if (this->look.cuts.Any())
  {
    share -= (1 - this->look.ghostShare) * SmoothStep(this->look.cuts.Depth(place) * perWidth);
  }
  if (this->look.midline)
  {
    share *= 1 - SmoothStep(this->look.midline->Height(place) * perWidth);
  }
  return share;
}

template <typename Visit>
void Glow::ForSteps(const Ray& ray, Stretch stretch, Visit&& visit) const
{
  const scan::Index& size = this->field.fine.size;
  const scan::Index& bricks = this->field.bricks;
  const Point start = this->field.fineIndexer.IndexOf(ray.start);
  const Point direction = this->field.fineIndexer.Step(ray.direction);
  Point last{};
  for (std::size_t axis = 0; axis < 3; ++axis)
  {
    last[axis] = static_cast<float>(size[axis]) - 1.001F;
    stretch = Below(
      Below(stretch, -start[axis], -direction[axis]), start[axis] - last[axis], direction[axis]);
  }
  if (stretch.IsEmpty())
  {
    return;
  }
  const float faintest =
    this->look.skipsEmptySpace ? ActivationField::FadeShare * this->field.threshold : -1;
  // A weak area that is selected shows as well as the strongest.
  const float boost = 1 / (this->selectedPeak * this->selectedPeak * this->selectedPeak);
  const auto count = static_cast<int>(std::min((stretch.to - stretch.from) / this->step, 1e5F)) + 1;
  const float length = (stretch.to - stretch.from) / static_cast<float>(count);
  const std::int64_t row = size[0];
  const std::int64_t slice = size[0] * size[1];
  for (int taken = 0; taken < count; ++taken)
  {
    const float distance = stretch.from + (static_cast<float>(taken) + 0.5F) * length;
    std::array<std::uint32_t, 3> cell{};
    Point share{};
    for (std::size_t axis = 0; axis < 3; ++axis)
    {
      const float index = std::clamp(start[axis] + distance * direction[axis], 0.0F, last[axis]);
      cell[axis] = static_cast<std::uint32_t>(static_cast<std::int32_t>(index));
      share[axis] = index - static_cast<float>(static_cast<std::int32_t>(cell[axis]));
    }
    constexpr auto side = static_cast<std::uint32_t>(ActivationField::BrickSide);
    if (this->field.brickLevels[(cell[2] / side * bricks[1] + cell[1] / side) * bricks[0] +
          cell[0] / side] <= faintest)
    {
      continue;
    }
    const float* corner = &this->field.levels[cell[2] * slice + cell[1] * row + cell[0]];
    const auto alongX = [&](std::int64_t at)
    { return corner[at] + share[0] * (corner[at + 1] - corner[at]); };
    const auto alongY = [&](std::int64_t at)
    { return alongX(at) + share[1] * (alongX(at + row) - alongX(at)); };
    const float level = alongY(0) + share[2] * (alongY(slice) - alongY(0));
    Medium medium = this->media[static_cast<int>(level * Middle + (Middle + 0.5F))];
    if (medium.density == 0)
    {
      continue;
    }
    const Point place = ray.At(distance);
    if (this->look.selected > 0)
    {
      const float own = this->field.ShareOf(this->look.selected, place);
      const float weight = own * boost + (1 - own) / 2;
      medium = { Mix(Brightness * UnselectedGray * Point{ 1, 1, 1 }, medium.color,
                   own * boost / weight),
        medium.density * weight };
    }
    if (!visit(place, medium.color, OpacityOf(medium.density * length * this->ShareLeft(place))))
    {
      return;
    }
  }
}

void Glow::March(const Ray& ray, Stretch stretch, Light& light) const
{
  if (light.clearness > LeastClearness)
  {
    this->ForSteps(ray, stretch,
      [&light](const Point&, const Point& color, float opacity)
      {
        light.Add(color, opacity);
        return light.clearness > LeastClearness;
      });
  }
}

std::int32_t Glow::BrightestArea(const Ray& ray, Stretch stretch) const
{
  // An area must give more than no area is given here.
  std::map<std::int32_t, float> shares = { { 0, 0.02F } };
  float clearness = 1;
  this->ForSteps(ray, stretch,
    [&](const Point& place, const Point&, float opacity)
    {
      if (const std::int32_t area = this->field.AreaAt(place); area > 0)
      {
        shares[area] += clearness * opacity;
      }
      clearness *= 1 - opacity;
      return true;
    });
  return std::ranges::max_element(shares, {}, [](const auto& entry) { return entry.second; })
    ->first;
}

}
