#pragma once

#include "Representations/Engine/Lamps.h"
#include "Representations/Fibers/Core/FiberCamera.h"

#include <vector>

namespace tomotract
{

struct FiberLook
{
  enum class Color
  {
    Direction,
    Paint,
    Solid,
  };

  static constexpr int MaxLineWidth = 24;
  /// Occlusion cuts the picture into cells of this many pixels, at the coarsest.
  static constexpr int CellPixels = 64;
  /// From one level of those cells to the next.
  static constexpr int LevelRatio = 4;

  Color color = Color::Direction;
  std::array<float, 3> solidColor{};
  float ambient = 0;
  float diffuse = 1;
  float specular = 0;
  /// From one to MaxLamps, the brightest first.
  std::vector<Lamp> lights;
  int lineWidth = 1;
  bool occlusion = true;
  /// Shades the width of a line as a tube, in the solid color.
  bool tubes = false;

  /// How many pixels away a key can still change a pixel's color.
  int Reach() const;
  bool operator==(const FiberLook&) const = default;
};

/// What shading needs of a camera, as Distance.glsl and Shade.frag.glsl describe it.
struct ShadingTerms
{
  explicit ShadingTerms(const FiberCamera& camera);

  std::array<float, 4> distance{};
  std::array<float, 2> pixel{};
  std::array<float, 4> eye{};
};

}
