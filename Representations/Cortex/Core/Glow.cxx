#include "Representations/Cortex/Core/Glow.h"

#include "Common/Core/Grid/LeastSpacing.h"

#include <map>
#include <utility>

namespace tomotract::cortex
{
namespace
{

/// In grains.
constexpr float FadeWidth = 6;
constexpr float UnselectedGray = 0.7F;
/// The optical depth that no hill exceeds, and that of one that steps back for a selected area.
constexpr float DensestHill = 3.5F;
constexpr float DensestUnselected = 0.35F;
constexpr float HiddenDepth = 6.5F;
constexpr float Middle = (Glow::Steps - 1) / 2.0F;

float SmoothStep(float share)
{
  const float within = std::clamp(share, 0.0F, 1.0F);
  return within * within * (3 - 2 * within);
}

}

Glow::Glow(const ActivationField& activation, Look glowLook)
  : field(activation)
  , look(std::move(glowLook))
  , span(ActivationField::BrickSide * static_cast<float>(LeastSpacing(activation.fine)))
  // Samples a voxel apart sum a B-spline exactly.
  , samples(static_cast<int>(
      std::ceil(this->span / static_cast<float>(LeastSpacing(activation.grid)) - 0.01F)))
{
}

Point Glow::ColorOf(float level) const
{
  const float size = std::max(std::abs(level), this->field.threshold);
  if (!this->HasUsualColors())
  {
    return this->look
      .colors[std::lround((std::copysign(std::min(size, 1.0F), level) + 1) * Middle)];
  }
  const float heat =
    std::min((size - this->field.threshold) / (this->Top() - this->field.threshold), 1.0F);
  return level >= 0 ? Point{ 1, 0.05F + 0.9F * heat, 0 } : Point{ 0, 0.25F + 0.7F * heat, 1 };
}

std::optional<Point> Glow::ColorOnCut(const Point& place) const
{
  const float level = this->field.LevelNear(place);
  return level == 0 || (this->look.selected > 0 && this->field.AreaAt(place) != this->look.selected)
    ? std::nullopt
    : std::optional(this->ColorOf(level));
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

float Glow::Settle(const Ray& ray, std::span<Step> hill) const
{
  float depth = 0;
  std::ranges::for_each(hill, [&](const Step& step) { depth += step.depth; });
  const Step top =
    std::ranges::max(hill, {}, [](const Step& step) { return std::abs(step.level); });
  const bool stepsBack =
    this->look.selected > 0 && this->field.AreaAt(ray.At(top.distance)) != this->look.selected;
  // Smoothing has lowered the top.
  const float own = this->field.LevelNear(ray.At(top.distance));
  const Point color = stepsBack ? Point{ UnselectedGray, UnselectedGray, UnselectedGray }
                                : this->ColorOf(own / top.level > 1 ? own : top.level);
  const float scale = stepsBack
    ? std::min(0.5F, DensestUnselected / depth)
    : std::min(this->look.selected > 0 ? 2.0F : 1.0F, DensestHill / depth);
  depth = 0;
  for (Step& step : hill)
  {
    step.color = color;
    step.depth *= scale * this->ShareLeft(ray.At(step.distance));
    depth += step.depth;
  }
  return depth;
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
    const int count = most < 0.4F * this->field.unit ? (this->samples + 1) / 2 : this->samples;
    const float piece = length / static_cast<float>(count);
    for (int taken = 0; taken < count; ++taken)
    {
      const float distance = from + (static_cast<float>(taken) + 0.5F) * piece;
      const float level = this->LevelAt(indexAt(distance));
      const float size = std::abs(level) / this->field.unit;
      const float depth = this->look.density / this->look.grain * size * size * size * piece;
      if (depth > 1e-6F && !visit(Step{ distance, piece, depth, level }))
      {
        return;
      }
    }
  }
}

void Glow::Trace(const Ray& ray, Stretch stretch, std::vector<Step>& steps) const
{
  steps.clear();
  std::size_t first = 0;
  float top = 0;
  float depth = 0;
  const float gap = 2.5F * this->span / static_cast<float>(this->samples);
  this->ForSteps(ray, stretch,
    [&](const Step& step)
    {
      if (const Step last = steps.empty() ? step : steps.back();
          step.distance > last.distance + gap || step.level * last.level < 0 ||
          (std::abs(step.level) > std::abs(last.level) && std::abs(last.level) < 0.93F * top))
      {
        depth += this->Settle(ray, std::span(steps).subspan(std::exchange(first, steps.size())));
        top = 0;
      }
      if (depth > HiddenDepth)
      {
        return false;
      }
      top = std::max(top, std::abs(step.level));
      steps.push_back(step);
      return true;
    });
  if (first < steps.size())
  {
    this->Settle(ray, std::span(steps).subspan(first));
  }
}

std::int32_t Glow::BrightestArea(const Ray& ray, Stretch stretch) const
{
  // An area must give more than no area is given here.
  std::map<std::int32_t, float> shares = { { 0, 0.08F } };
  float clearness = 1;
  std::vector<Step> steps;
  this->Trace(ray, stretch, steps);
  for (const Step& step : steps)
  {
    if (const std::int32_t area = this->field.AreaAt(ray.At(step.distance)); area > 0)
    {
      shares[area] += clearness * OpacityOf(step.depth);
    }
    clearness *= 1 - OpacityOf(step.depth);
  }
  return std::ranges::max_element(shares, {}, [](const auto& entry) { return entry.second; })
    ->first;
}

}
