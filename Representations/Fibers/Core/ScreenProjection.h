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
  /// Draws one fiber in so many, a power of two.
  std::uint32_t fiberStride = 1;
  Mat3<float> tangentToView{ { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } } };
  /// 1 or MaxSamples. For a sample, a line lies as if it were moved by the SampleShift.
  int samples = 1;
  /// Taken from each closeness, so that a later part wins where both have the same fiber.
  float setback = 0;

  bool operator==(const FiberView&) const = default;
};

constexpr int MaxSamples = 4;
/// From one part to the next: two levels of a key, which rounding cannot make equal.
constexpr float SetbackStep = 1.0F / (1 << 23);

/// In pixels. A rotated grid gives lines near either axis four steps of coverage.
constexpr std::array<float, 2> SampleShift(int sample, int samples)
{
  constexpr std::array<float, 2> shifts[MaxSamples] = { { -0.125F, -0.375F }, { 0.375F, -0.125F },
    { 0.125F, 0.375F }, { -0.375F, 0.125F } };
  return samples == 1 ? std::array<float, 2>{} : shifts[sample];
}

constexpr float CoarseFibletPixels = 4;
/// A line can light a pixel whose square is half a pixel away, and a sample is shifted. The rest is
/// for rounding.
constexpr float RasterMarginPixels = 1.125F;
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
  float setback;
};

}
