#pragma once

#include "Representations/Engine/Gl.h"

#include <array>
#include <utility>

namespace tomotract
{

/// Puts OpenGL in a plain state for drawing into our own textures, and in the end back as it was.
/// VTK caches that state, so it must see no change. Pixels are transferred with no padding.
class GlScope
{
public:
  /// Textures may be bound to this many units.
  static constexpr int TextureUnits = 10;

  GlScope();
  ~GlScope();
  GlScope(const GlScope&) = delete;
  GlScope& operator=(const GlScope&) = delete;

  /// Goes back to the framebuffer, viewport and tests that the renderer had set.
  void TargetView() const;
  /// Goes back to all that VTK had set.
  void Restore() const;
  /// Its corner and its size.
  const std::array<GLint, 4>& Viewport() const { return this->viewport; }

private:
  static constexpr std::array<GLenum, 5> Switches = { GL_BLEND, GL_CULL_FACE, GL_DEPTH_TEST,
    GL_LINE_SMOOTH, GL_SCISSOR_TEST };
  /// Each with the name of its binding.
  static constexpr std::array<std::array<GLenum, 2>, 3> TextureTargets = {
    { { GL_TEXTURE_2D, GL_TEXTURE_BINDING_2D }, { GL_TEXTURE_3D, GL_TEXTURE_BINDING_3D },
      { GL_TEXTURE_BUFFER, GL_TEXTURE_BINDING_BUFFER } }
  };
  static constexpr std::array<GLenum, 6> BlendNames = { GL_BLEND_SRC_RGB, GL_BLEND_DST_RGB,
    GL_BLEND_SRC_ALPHA, GL_BLEND_DST_ALPHA, GL_BLEND_EQUATION_RGB, GL_BLEND_EQUATION_ALPHA };
  /// Each with its plain value.
  static constexpr std::array<std::pair<GLenum, GLint>, 10> PixelStores = {
    { { GL_UNPACK_ALIGNMENT, 1 }, { GL_UNPACK_ROW_LENGTH, 0 }, { GL_UNPACK_IMAGE_HEIGHT, 0 },
      { GL_UNPACK_SKIP_PIXELS, 0 }, { GL_UNPACK_SKIP_ROWS, 0 }, { GL_UNPACK_SKIP_IMAGES, 0 },
      { GL_PACK_ALIGNMENT, 1 }, { GL_PACK_ROW_LENGTH, 0 }, { GL_PACK_SKIP_PIXELS, 0 },
      { GL_PACK_SKIP_ROWS, 0 } }
  };

  std::array<GLboolean, Switches.size()> switches{};
  std::array<std::array<GLint, TextureTargets.size()>, TextureUnits> textures{};
  std::array<GLint, 4> viewport{};
  std::array<GLboolean, 4> colorMask{};
  std::array<GLint, BlendNames.size()> blending{};
  std::array<GLint, PixelStores.size()> pixelStores{};
  GLboolean depthMask = GL_TRUE;
  GLint activeTexture = 0;
  GLint depthFunction = 0;
  GLint framebuffer = 0;
  GLint program = 0;
  GLint packBuffer = 0;
  GLint unpackBuffer = 0;
  GLint vertexArray = 0;
  GLfloat lineWidth = 1;
  GLuint emptyVertexArray = 0;
};

}
