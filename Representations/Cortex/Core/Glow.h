#pragma once

#include "Representations/Cortex/Core/ActivationField.h"
#include "Representations/Cortex/Core/Cuts.h"

#include <functional>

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

  Point color{};
  float clearness = 1;
  float gain = 1;
};

/// The activation as a medium that emits and absorbs.
class Glow
{
public:
  /// The colors of so many levels, evenly from -1 to 1.
  static constexpr std::size_t Steps = 2049;

  struct Look
  {
    /// Empty for red to yellow above zero, and blue to cyan below.
    std::vector<Point> colors;
    /// For each grain of the way at the level that is strong.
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

  /// Adds what a stretch of a ray gives.
  void March(const Ray& ray, Stretch stretch, Light& light) const;

  /// The area that gives a stretch the most light, or 0 if none shows. No area may be selected.
  std::int32_t BrightestArea(const Ray& ray, Stretch stretch) const;

private:
  struct Medium
  {
    Point color;
    /// For each unit of the way.
    float density;
  };

  /// Calls `visit(place, color, opacity)` for each step that holds something, until it is false.
  template <typename Visit>
  void ForSteps(const Ray& ray, Stretch stretch, Visit&& visit) const;
  float LevelAt(const Point& index) const;
  Medium WithSelection(const Medium& medium, const Point& place) const;
  float ShareLeft(const Point& place) const;

  const ActivationField& field;
  Look look;
  std::vector<Medium> media;
  ActivationField::Extent selection;
  /// A stretch is taken in spans of a brick, each with up to so many samples.
  float span;
  int samples;
};

}
