#include "Representations/Cortex/Core/Glow.h"

#include "Common/Core/Grid/LeastSpacing.h"

#include <map>

namespace tomotract::cortex
{
namespace
{

/// In grains.
constexpr float FadeWidth = 6;
constexpr float UnselectedGray = 0.7F;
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
  return level >= 0 ? Point{ 1, 0.05F + 0.8F * heat * heat, 0 }
                    : Point{ 0, 0.25F + 0.65F * heat * heat, 1 };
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
  , span(ActivationField::BrickSide * static_cast<float>(LeastSpacing(activation.fine)))
  // Samples a voxel apart sum a B-spline exactly.
  , samples(static_cast<int>(
      std::ceil(this->span / static_cast<float>(LeastSpacing(activation.grid)) - 0.01F)))
{
  for (std::size_t index = 0; index < Steps; ++index)
  {
    const float level = static_cast<float>(index) / Middle - 1;
    const float size = std::abs(level) / activation.strong;
    this->media[index] = { (this->look.colors.empty() ? UsualColor(level, activation.threshold)
                                                      : this->look.colors[index]),
      this->look.density / this->look.grain * size * size * size };
  }
  if (this->look.selected > 0)
  {
    this->selection = activation.ExtentOf(this->look.selected);
  }
}

inline float Glow::ShareLeft(const Point& place) const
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

inline float Glow::LevelAt(const Point& index) const
{
  const std::int64_t row = this->field.fine.size[0];
  const std::int64_t slice = row * this->field.fine.size[1];
  const std::array<int, 3> cell = { static_cast<int>(index[0]), static_cast<int>(index[1]),
    static_cast<int>(index[2]) };
  const float* corner = &this->field.levels[cell[2] * slice + cell[1] * row + cell[0]];
  const auto mix = [&](int axis, float from, float to)
  { return from + (index[axis] - static_cast<float>(cell[axis])) * (to - from); };
  const auto alongX = [&](std::int64_t at) { return mix(0, corner[at], corner[at + 1]); };
  return mix(2, mix(1, alongX(0), alongX(row)), mix(1, alongX(slice), alongX(slice + row)));
}

Glow::Medium Glow::WithSelection(const Medium& medium, const Point& place) const
{
  const auto& [peak, bounds] = this->selection;
  Box widened = bounds;
  widened.Add(place);
  const float share = widened == bounds ? this->field.ShareOf(this->look.selected, place) : 0;
  // A weak area shows as well as the strongest, and the others step back.
  const float lift = std::max(this->field.strong / peak, 0.8F);
  const float own = 2 * share * lift * lift * lift;
  const float weight = own + (1 - share) / 2;
  return { Mix({ UnselectedGray, UnselectedGray, UnselectedGray }, medium.color, own / weight),
    medium.density * weight };
}

template <typename Visit>
void Glow::ForSteps(const Ray& ray, Stretch stretch, Visit&& visit) const
{
  const Index& bricks = this->field.bricks;
  const Point start = this->field.fineIndexer.IndexOf(ray.start);
  const Point direction = this->field.fineIndexer.Step(ray.direction);
  Point last{};
  for (std::size_t axis = 0; axis < 3; ++axis)
  {
    last[axis] = static_cast<float>(this->field.fine.size[axis]) - 1.001F;
    stretch = Below(
      Below(stretch, -start[axis], -direction[axis]), start[axis] - last[axis], direction[axis]);
  }
  const auto indexAt = [&](float distance)
  {
    const auto part = [&](int axis)
    { return std::min(std::max(0.0F, start[axis] + distance * direction[axis]), last[axis]); };
    return Point{ part(0), part(1), part(2) };
  };
  const auto spans =
    static_cast<int>(std::clamp((stretch.to - stretch.from) / this->span + 1, 0.0F, 1e5F));
  for (int done = 0; done < spans; ++done)
  {
    const float from = stretch.from + static_cast<float>(done) * this->span;
    const float length = std::min(this->span, stretch.to - from);
    const Point index = indexAt(from);
    const auto brick = [&](int axis)
    { return static_cast<int>(index[axis]) / ActivationField::BrickSide; };
    const float most =
      this->field.brickLevels[(brick(2) * bricks[1] + brick(1)) * bricks[0] + brick(0)];
    if ((most == 0 && this->look.skipsEmptySpace) || !(length > 0))
    {
      continue;
    }
    // Density goes with the cube of the level, so a faint span needs few samples.
    const int count = most < 0.4F * std::min(this->selection.peak, this->field.strong)
      ? (this->samples + 1) / 2
      : this->samples;
    const float piece = length / static_cast<float>(count);
    for (int taken = 0; taken < count; ++taken)
    {
      const float distance = from + (static_cast<float>(taken) + 0.5F) * piece;
      const float level = this->LevelAt(indexAt(distance));
      const Medium& plain = this->media[static_cast<int>(level * Middle + (Middle + 0.5F))];
      if (plain.density == 0)
      {
        continue;
      }
      const Point place = ray.At(distance);
      const Medium medium = this->look.selected > 0 ? this->WithSelection(plain, place) : plain;
      if (!visit(place, medium.color, OpacityOf(medium.density * piece * this->ShareLeft(place))))
      {
        return;
      }
    }
  }
}

void Glow::March(const Ray& ray, Stretch stretch, Light& light) const
{
  if (light.clearness > LeastClearness)
  {
    // A copy stays in registers.
    Light sum = light;
    this->ForSteps(ray, stretch,
      [&sum](const Point&, const Point& color, float opacity)
      {
        sum.Add(sum.gain * color, opacity);
        return sum.clearness > LeastClearness;
      });
    light = sum;
  }
}

std::int32_t Glow::BrightestArea(const Ray& ray, Stretch stretch) const
{
  // An area must give more than no area is given here.
  std::map<std::int32_t, float> shares = { { 0, 0.08F } };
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
