#pragma once

#include "Representations/Cortex/Core/ActivationField.h"
#include "Representations/Cortex/Core/Cuts.h"

#include <span>

namespace tomotract::cortex
{

/// What has reached the eye along a ray so far.
struct Light
{
  void Add(const Point& shade, float opacity)
  {
    this->color = this->color + (this->clearness * opacity) * shade;
    this->clearness *= 1 - opacity;
  }

  /// Activation behind a surface glows the brighter for it, and so wins back a part of what the
  /// surface takes.
  void AddSurface(const Point& shade, float opacity)
  {
    this->Add(shade, opacity);
    this->gain /= std::sqrt(std::max(1 - opacity, 0.1F));
  }

  /// Its color takes the place of what the surfaces before it gave, and so is not washed out.
  void AddGlow(const Point& shade, float opacity, float haze)
  {
    const float share = this->clearness * this->gain * opacity * haze;
    this->glow = this->glow + share * shade;
    this->color = this->color * std::max(1 - 1.5F * share, 0.0F);
    this->clearness *= 1 - opacity;
  }

  Point color{};
  Point glow{};
  float clearness = 1;
  float gain = 1;
};

/// The activation as a medium that emits and absorbs. Each hill along a ray has the one color of
/// its top, so that neither its own flanks nor another area change what the color says.
class Glow
{
public:
  /// The colors of so many levels, evenly from -1 to 1.
  static constexpr std::size_t Steps = 2049;

  struct Look
  {
    /// Empty for red to yellow above zero, and blue to cyan below.
    std::vector<Point> colors;
    /// For each grain of the way at the field's unit.
    float density = 0;
    float grain = 1;
    std::int32_t selected = 0;
    Cuts cuts;
    /// What is left where it is cut away.
    float ghostShare = 0;
    /// Nothing is left above it.
    std::optional<Plane> midline;
    /// It changes no pixel.
    bool skipsEmptySpace = true;
  };

  /// The field must outlive it, and not be empty.
  Glow(const ActivationField& activation, Look glowLook);

  struct Step
  {
    /// Of its middle.
    float distance = 0;
    float length = 0;
    float depth = 0;
    float level = 0;
    Point color{};
  };
  /// Those that hold something, with their optical depths. Far behind dense hills it may stop.
  void Trace(const Ray& ray, Stretch stretch, std::vector<Step>& steps) const;

  Point ColorOf(float level) const;
  /// That of the map's own value. Nothing outside the areas.
  std::optional<Point> ColorOnCut(const Point& place) const;
  /// The level from which the usual colors stay the same.
  float Top() const { return std::max(3 * this->field.threshold, 0.6F); }
  const ActivationField& Field() const { return this->field; }
  bool HasSelection() const { return this->look.selected > 0; }
  bool HasUsualColors() const { return this->look.colors.empty(); }

  /// 1 - exp(-depth), to 0.2% up to a depth of 1, and never above 1.
  static float OpacityOf(float depth)
  {
    return 1 - 1 / (1 + depth * (1 + depth * (0.5F + depth * 0.21F)));
  }

  /// The area that gives a stretch the most light, or 0 if none shows. No area may be selected.
  std::int32_t BrightestArea(const Ray& ray, Stretch stretch) const;

private:
  /// Calls `visit(step)` for each step that holds something, until it is false.
  template <typename Visit>
  void ForSteps(const Ray& ray, Stretch stretch, Visit&& visit) const;
  float LevelAt(const Point& index) const;
  /// Colors and thins it, and gives its depth.
  float Settle(const Ray& ray, std::span<Step> hill) const;
  float ShareLeft(const Point& place) const;

  const ActivationField& field;
  Look look;
  /// A stretch is taken in spans of a brick, each with up to so many samples.
  float span;
  int samples;
};

}
