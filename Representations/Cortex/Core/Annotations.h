#pragma once

#include "Representations/Cortex/Core/Canvas.h"
#include "Representations/Cortex/Core/ParcelAnchors.h"

#include <string>

namespace tomotract::cortex
{

/// Draws the legend, the ruler and the parcels' names over a picture, so that no two texts overlap.
class Annotations
{
public:
  /// `letter` must give text of about `textPixels` in height. The job must outlive this.
  Annotations(const BrainJob& brainJob, Picture& picture, float textPixels,
    std::function<const Lettering&(const std::string&)> letter);

  /// `unit` follows the length, and may be empty.
  void DrawRuler(const Point& peak, const Point& target, std::string_view unit);

  /// The usual colors of the glow, at the right, with the values at their ends.
  void DrawLegend(const Glow& glow);

  struct Label
  {
    Anchor anchor;
    std::string name;
    Point color;
  };
  /// The first ones get the best places. One whose anchor is hidden, or that finds no room, is left
  /// out. `stickLength` is in the data's units.
  void DrawLabels(std::span<const Label> labels, float stickLength);

private:
  bool Shows(const Anchor& anchor) const;
  Rectangle BoxAround(const Point& center, const Lettering& text) const;
  bool IsFree(const Rectangle& box) const;
  std::optional<Rectangle> FindRoom(
    const Point& foot, const Point& tip, const Lettering& text) const;

  const BrainJob& job;
  Canvas canvas;
  float size;
  std::function<const Lettering&(const std::string&)> letteringOf;
  std::vector<Rectangle> taken;
};

}
