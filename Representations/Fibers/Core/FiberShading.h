#pragma once

#include "Representations/Engine/GlProgram.h"
#include "Representations/Engine/GlScope.h"
#include "Representations/Engine/Lamps.h"
#include "Representations/Fibers/Core/FiberBackend.h"
#include "Representations/Fibers/Core/FiberCamera.h"

namespace tomotract
{

class FiberLayer;

struct FiberLook
{
  enum class Color
  {
    Direction,
    Paint,
    Solid,
  };

  static constexpr int MaxLineWidth = 24;

  Color color = Color::Direction;
  std::array<float, 3> solidColor{};
  float ambient = 0;
  float diffuse = 1;
  float specular = 0;
  /// From one to MaxLamps, the brightest first.
  std::vector<Lamp> lights;
  int lineWidth = 1;
  bool occlusion = true;
  /// Shades the width of a line as a tube. The color cannot be Paint then.
  bool tubes = false;

  bool operator==(const FiberLook&) const = default;
};

/// Turns a visibility buffer into the view's color and depth. It lives in one OpenGL context.
class FiberShading
{
public:
  /// The picture is cut into cells of this many pixels, at the coarsest.
  static constexpr int CellPixels = 64;
  /// How many pixels away a key can still change a pixel's color.
  static int Reach(const FiberLook& look);

  /// Adds a sample to `layer`, or draws into the view if that is null.
  void Shade(const VisibilityBuffer& buffer, const FiberCamera& camera, const FiberLook& look,
    const GlScope& scope, FiberLayer* layer);

private:
  void Target(GlTexture& texture, int width, int height);
  void Widen(const VisibilityBuffer& buffer, const FiberCamera& camera, const FiberLook& look);
  void MeasureDepths(const VisibilityBuffer& buffer, const FiberCamera& camera);

  GlPrograms programs;
  GlFramebuffer framebuffer;
  VisibilityBuffer widened;
  std::array<GlTexture, 3> moments{ GlTexture(GL_RGBA32F), GlTexture(GL_RGBA32F),
    GlTexture(GL_RGBA32F) };
};

}
