#include "Representations/Cortex/Core/Annotations.h"

#include <charconv>
#include <cstdio>
#include <numbers>

namespace tomotract::cortex
{
namespace
{

constexpr Point Bright = { 1, 1, 1 };
constexpr Point Dark = { 0.05F, 0.05F, 0.05F };
/// In grains: a stick on the flank of a crest still shows.
constexpr float SightSlack = 3;
constexpr float MostTicks = 500;

Point Flat(const Point& pixel)
{
  return { pixel[0], pixel[1], 0 };
}

Point CenterOf(const Rectangle& box)
{
  return { static_cast<float>(box.low[0] + box.high[0]) / 2,
    static_cast<float>(box.low[1] + box.high[1]) / 2, 0 };
}

/// Where a stick from `foot` to the middle of a box enters it. The foot is outside.
Point EntryOf(const Point& foot, const Rectangle& box)
{
  const Point center = CenterOf(box);
  float share = 1;
  for (std::size_t axis = 0; axis < 2; ++axis)
  {
    const float half = static_cast<float>(box.high[axis] - box.low[axis]) / 2;
    share = std::min(share, half / std::max(std::abs(foot[axis] - center[axis]), half));
  }
  return Mix(center, foot, share);
}

/// Light enough to read on a dark box, and still of its hue.
Point Legible(const Point& color)
{
  return Mix((1 / std::max(std::ranges::max(color), 0.2F)) * color, Bright, 0.55F);
}

}

Annotations::Annotations(const BrainJob& brainJob, Picture& picture, float textPixels,
  std::function<const Lettering&(const std::string&)> letter)
  : job(brainJob)
  , canvas(picture)
  , size(textPixels)
  , letteringOf(std::move(letter))
{
}

Rectangle Annotations::BoxAround(const Point& center, const Lettering& text) const
{
  const auto margin = static_cast<int>(this->size / 2);
  const std::array<int, 2> sides = { text.width + margin,
    std::max(text.height, static_cast<int>(this->size)) + margin / 2 };
  Rectangle box{};
  for (std::size_t axis = 0; axis < 2; ++axis)
  {
    // Rounded down, so that every tile of a screenshot finds the same pixel.
    box.low[axis] =
      static_cast<int>(std::floor(std::clamp(center[axis], -1e6F, 1e6F))) - sides[axis] / 2;
    box.high[axis] = box.low[axis] + sides[axis];
  }
  return box;
}

bool Annotations::IsFree(const Rectangle& box) const
{
  const BrainCamera& camera = this->job.camera;
  for (std::size_t axis = 0; axis < 2; ++axis)
  {
    if (box.low[axis] + camera.offset[axis] < 0 ||
      box.high[axis] + camera.offset[axis] > camera.wholeSize[axis])
    {
      return false;
    }
  }
  const Rectangle wider{ { box.low[0] - 2, box.low[1] - 2 }, { box.high[0] + 2, box.high[1] + 2 } };
  return std::ranges::none_of(
    this->taken, [&](const Rectangle& other) { return other.Meets(wider); });
}

std::optional<Rectangle> Annotations::FindRoom(
  const Point& foot, const Point& tip, const Lettering& text) const
{
  const Rectangle footprint = this->BoxAround(foot, {});
  const float heading = std::atan2(tip[1] - foot[1], tip[0] - foot[0]);
  // Rings around the tip, each from the stick's own direction on.
  for (int ring = 0; ring < 7; ++ring)
  {
    for (int turn = 0; turn < (ring == 0 ? 1 : 12); ++turn)
    {
      const int twelfths = turn % 2 == 0 ? turn / 2 : -(turn + 1) / 2;
      const float angle = heading + static_cast<float>(twelfths) * std::numbers::pi_v<float> / 6;
      const float reach = static_cast<float>(ring) * this->size;
      const Rectangle box =
        this->BoxAround(tip + reach * Point{ std::cos(angle), std::sin(angle), 0 }, text);
      if (!box.Meets(footprint) && this->IsFree(box))
      {
        return box;
      }
    }
  }
  return std::nullopt;
}

void Annotations::DrawRuler(const Point& peak, const Point& target, std::string_view unit)
{
  const BrainCamera& camera = this->job.camera;
  if (!camera.IsAhead(peak) || !camera.IsAhead(target))
  {
    return;
  }
  const float length = Length(target - peak);
  const Point from = Flat(camera.Project(peak));
  const Point to = Flat(camera.Project(target));
  const Point along = from == to ? Point{ 1, 0, 0 } : Unit(to - from);
  const Point across = { -along[1], along[0], 0 };

  // Ticks are a power of ten apart, and no nearer than the eye can tell.
  const float least = length * std::max(this->size / 2.5F / Length(to - from), 1 / MostTicks);
  const float spacing = std::pow(10.0F, std::ceil(std::log10(least)));
  std::vector<std::pair<Point, Point>> lines = { { from, to } };
  const auto addTick = [&](const Point& at, float half)
  { lines.emplace_back(at - half * this->size * across, at + half * this->size * across); };
  addTick(from, 0.5F);
  addTick(to, 0.5F);
  for (int tick = 1; static_cast<float>(tick) * spacing < length; ++tick)
  {
    addTick(Flat(camera.Project(Mix(peak, target, static_cast<float>(tick) * spacing / length))),
      tick % 5 == 0 ? 0.38F : 0.2F);
  }
  for (const auto& [color, width] : { std::pair(Dark, 0.24F), std::pair(Bright, 0.11F) })
  {
    for (const auto& [start, end] : lines)
    {
      this->canvas.Line(start, end, width * this->size, color);
    }
  }

  std::array<char, 32> words{};
  std::snprintf(words.data(), words.size(), length >= 1 ? "%.1f" : "%.2g", length);
  const Lettering& text =
    this->letteringOf(std::string(words.data()).append(unit.empty() ? "" : " ").append(unit));
  const float clearance =
    std::abs(across[0]) * static_cast<float>(text.width) / 2 + 1.6F * this->size;
  const Rectangle box = this->BoxAround(Mix(from, to, 0.5F) + clearance * across, text);
  this->canvas.Plate(box, text, Bright);
  this->taken.push_back(box);
  for (const auto& [start, end] : lines)
  {
    this->taken.push_back(this->BoxAround(Mix(start, end, 0.5F), {}));
  }
}

void Annotations::DrawLegend(const Glow& glow)
{
  const ActivationField& field = glow.Field();
  const BrainCamera& camera = this->job.camera;
  const auto right = static_cast<float>(camera.wholeSize[0] - camera.offset[0]) - this->size;
  const float middle =
    static_cast<float>(camera.wholeSize[1]) / 2 - static_cast<float>(camera.offset[1]);
  const float length = static_cast<float>(camera.wholeSize[1]) / 5;
  for (const float sign : { -1.0F, 1.0F })
  {
    if (!(sign > 0 ? field.hasPositive : field.hasNegative))
    {
      continue;
    }
    const float start = field.hasPositive == field.hasNegative ? this->size : -length / 2;
    const auto placeOf = [&](float share, float left) {
      return Point{ right - left * this->size, middle + sign * (start + share * length), 0 };
    };
    const auto levelOf = [&](float share)
    { return sign * std::lerp(field.threshold, glow.Top(), share); };
    for (int row = 0; row <= static_cast<int>(length); ++row)
    {
      const float share = static_cast<float>(row) / length;
      this->canvas.Line(placeOf(share, 0), placeOf(share, 0.9F), 2, glow.ColorOf(levelOf(share)));
    }
    for (const float share : { 0.0F, 0.5F, 1.0F })
    {
      std::array<char, 32> digits{};
      std::to_chars(digits.data(), &digits.back(), levelOf(share) * field.greatest,
        std::chars_format::general, 3);
      const Lettering& text = this->letteringOf(std::string(share < 1 || glow.Top() >= 1 ? ""
          : sign > 0                                                                     ? "> "
                                                                                         : "< ")
                                                  .append(digits.data()));
      const Rectangle box = this->BoxAround(
        placeOf(share, 1.5F + static_cast<float>(text.width) / 2 / this->size), text);
      this->canvas.Plate(box, text, Bright);
      this->taken.push_back(box);
    }
    this->taken.push_back({ this->BoxAround(placeOf(sign > 0 ? 0 : 1, 1), {}).low,
      this->BoxAround(placeOf(sign > 0 ? 1 : 0, 0), {}).high });
  }
}

bool Annotations::Shows(const Anchor& anchor) const
{
  const BrainCamera& camera = this->job.camera;
  const Dissection& dissection = this->job.dissection;
  const Point pixel = camera.Project(anchor.place);
  if (!dissection.showsSide[anchor.side] || dissection.cuts.Depth(anchor.place) > 0 ||
    !camera.IsAhead(anchor.place) || !(pixel[2] > 0 && pixel[2] < 1))
  {
    return false;
  }
  const Ray ray = camera.RayAt(pixel[0], pixel[1]);
  return Dot(anchor.direction, ray.direction) < 0.2F &&
    TraceLayers(*this->job.model, dissection, { &ray, 1 })[0].front.distance >
    Length(anchor.place - ray.start) - SightSlack * this->job.model->Grain();
}

void Annotations::DrawLabels(std::span<const Label> labels, float stickLength)
{
  const BrainCamera& camera = this->job.camera;
  std::vector<const Label*> shown;
  for (const Label& label : labels)
  {
    if (this->Shows(label.anchor))
    {
      shown.push_back(&label);
      // No name may cover the foot of another.
      const Point foot = camera.Project(label.anchor.place);
      const Rectangle around = this->BoxAround(foot, {});
      const int inset = (around.high[1] - around.low[1]) / 3;
      this->taken.push_back(
        { { around.low[0], around.low[1] + inset }, { around.high[0], around.high[1] - inset } });
    }
  }

  std::vector<std::pair<const Label*, Rectangle>> placed;
  const float width = 0.1F * this->size;
  for (const Label* label : shown)
  {
    const Point end = label->anchor.place + stickLength * label->anchor.direction;
    const Point foot = Flat(camera.Project(label->anchor.place));
    const Point tip = camera.IsAhead(end) ? Flat(camera.Project(end)) : foot;
    if (const auto box = this->FindRoom(foot, tip, this->letteringOf(label->name)))
    {
      this->taken.push_back(*box);
      placed.emplace_back(label, *box);
      for (const auto& [color, rim] : { std::pair(Dark, width), { Legible(label->color), 0.0F } })
      {
        this->canvas.Line(foot, EntryOf(foot, *box), width + rim, color);
        this->canvas.Line(foot, foot, 3.5F * width + rim, color);
      }
    }
  }
  for (const auto& [label, box] : placed)
  {
    this->canvas.Plate(box, this->letteringOf(label->name), Legible(label->color));
  }
}

}
