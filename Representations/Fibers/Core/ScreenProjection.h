#pragma once

#include "Common/Core/Math/Box.h"
#include "Common/Core/Math/Matrix.h"
#include "Representations/Engine/FrameBudget.h"

namespace tomotract
{

/// What a back end needs to know about one frame.
struct FiberView
{
  /// From the store's points, without its origin, to OpenGL's clip space.
  Matrix4 modelToClip{};
  int width = 0;
  int height = 0;
  bool culling = true;
  /// Draws fiblets that span fewer than CoarseFibletPixels as their chords.
  bool coarse = false;
  /// The most that a graphics card is given at once.
  int workLimit = WorkInASubmission;

  bool operator==(const FiberView&) const = default;
};

constexpr float CoarseFibletPixels = 4;
/// A line can light a pixel whose square is half a pixel away. The rest is for rounding.
constexpr float RasterMarginPixels = 0.75F;
/// Bounds the rounding of a projected value, as a share of it.
constexpr float ProjectionRounding = 2e-6F;

/// A view as four linear forms. The first three, divided by the fourth, are a point's column, row
/// and closeness, the last from 0 at the far plane to 1 at the near one.
struct ScreenProjection
{
  ScreenProjection(const FiberView& view, const Box& bounds);

  static constexpr int Closeness = 2;
  static constexpr int Weight = 3;
  std::array<std::array<float, 4>, 4> forms{};

  /// A point that moves by r changes the quotient q of form i by at most
  /// r * (across[i] + weightSlope * |q - along[i]|) / (weight - r * weightSlope).
  std::array<float, 3> across{};
  std::array<float, 3> along{};
  float weightSlope = 0;

  /// Unit normals and offsets, positive inside.
  std::array<std::array<float, 4>, 6> planes{};

  /// Added to every radius, for the rounding of the forms.
  float slack = 0;
};

}
