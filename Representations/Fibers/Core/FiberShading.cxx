#include "Representations/Fibers/Core/FiberShading.h"

#include "Representations/Fibers/Core/FiberLayer.h"

namespace tomotract
{
namespace
{

/// From one level of moments to the next, as the shaders have it.
constexpr int LevelRatio = 4;

/// The uniforms of Distance.glsl.
void SetDistanceTerms(const GlProgram& program, const FiberCamera& camera)
{
  const Matrix4& matrix = camera.viewToClip;
  // Solved from closeness = (1 - clip z / clip w) / 2, where both are linear in the view's z.
  const double terms[4] = { 2 * matrix[15], matrix[11] - matrix[15], 2 * matrix[14],
    matrix[10] - matrix[14] };
  const double nearest = (terms[0] + terms[1]) / (terms[2] + terms[3]);
  const double farthest = terms[1] / terms[3];
  const double middle = (nearest + farthest) / 2;
  const double range = farthest - nearest;
  glUniform4f(program.Uniform("distanceTerms"),
    static_cast<float>((terms[0] - middle * terms[2]) / range),
    static_cast<float>((terms[1] - middle * terms[3]) / range), static_cast<float>(terms[2]),
    static_cast<float>(terms[3]));
  const double pixel = 2 / std::abs(matrix[5] * camera.size[1]);
  glUniform2f(program.Uniform("pixelTerms"), static_cast<float>(-matrix[14] * pixel),
    static_cast<float>((matrix[15] - matrix[14] * middle) * pixel / range));
}

void SetCamera(const GlProgram& program, const FiberCamera& camera)
{
  const Matrix4& matrix = camera.viewToClip;
  std::array<float, 4> eye{};
  if (matrix[14] != 0)
  {
    eye = { static_cast<float>(-2 / (matrix[0] * camera.size[0])),
      static_cast<float>(-2 / (matrix[5] * camera.size[1])),
      static_cast<float>((1 - matrix[2]) / matrix[0]),
      static_cast<float>((1 - matrix[6]) / matrix[5]) };
  }
  glUniform4fv(program.Uniform("eyeTerms"), 1, eye.data());
  std::array<float, 9> rotation{};
  for (std::size_t index = 0; index < rotation.size(); ++index)
  {
    rotation[index] = static_cast<float>(camera.modelToView[index / 3 * 4 + index % 3]);
  }
  glUniformMatrix3fv(program.Uniform("modelToView"), 1, GL_TRUE, rotation.data());
}

void SetLook(const GlProgram& program, const FiberLook& look)
{
  glUniform2f(program.Uniform("colorShares"), look.color == FiberLook::Color::Direction ? 1 : 0,
    look.color == FiberLook::Color::Paint ? 1 : 0);
  const auto solid =
    look.color == FiberLook::Color::Solid ? look.solidColor : std::array<float, 3>{};
  glUniform3fv(program.Uniform("solidColor"), 1, solid.data());
  glUniform3f(program.Uniform("material"), look.ambient, look.diffuse, look.specular);
  std::vector<float> directions;
  std::vector<float> colors;
  for (const Lamp& light : look.lights)
  {
    directions.insert(directions.end(), light.direction.begin(), light.direction.end());
    colors.insert(colors.end(), light.color.begin(), light.color.end());
  }
  const auto count = static_cast<GLsizei>(look.lights.size());
  glUniform3fv(program.Uniform("lightDirections"), count, directions.data());
  glUniform3fv(program.Uniform("lightColors"), count, colors.data());
}

int Coarser(int pixels)
{
  return (pixels + LevelRatio - 1) / LevelRatio;
}

}

int FiberShading::Reach(const FiberLook& look)
{
  // Interpolation reaches a cell and a half, and the tents under it most of one more.
  return 1 + look.lineWidth / 2 + (look.occlusion ? 5 * CellPixels / 2 : 0);
}

void FiberShading::Target(GlTexture& texture, int width, int height)
{
  texture.Resize(width, height);
  this->framebuffer.Target(texture);
}

void FiberShading::Widen(
  const VisibilityBuffer& buffer, const FiberCamera& camera, const FiberLook& look)
{
  this->Target(this->widened.keys, buffer.keys.Width(), buffer.keys.Height());
  const GLuint empty[4] = {};
  glClearBufferuiv(GL_COLOR, 0, empty);
  const GlProgram& program =
    this->programs.Use(look.tubes ? "Fibers/Tubes.frag.glsl" : "Fibers/Widen.frag.glsl");
  SetDistanceTerms(program, camera);
  program.SetTexture("keys", 0, buffer.keys);
  glUniform1i(program.Uniform("width"), look.lineWidth);
  const PixelRect& area = this->widened.covered = buffer.covered.Grown(look.lineWidth / 2);
  DrawRectangle(
    program, area.lowX, area.lowY, area.highX, area.highY, look.lineWidth * look.lineWidth);
}

void FiberShading::MeasureDepths(const VisibilityBuffer& buffer, const FiberCamera& camera)
{
  this->Target(this->moments[0], Coarser(buffer.keys.Width()), Coarser(buffer.keys.Height()));
  const GLfloat empty[4] = {};
  glClearBufferfv(GL_COLOR, 0, empty);
  const GlProgram& gather = this->programs.Use("Fibers/GatherDepths.frag.glsl");
  gather.SetTexture("keys", 0, buffer.keys);
  SetDistanceTerms(gather, camera);
  const PixelRect& area = buffer.covered;
  DrawRectangle(gather, area.lowX / LevelRatio, area.lowY / LevelRatio, Coarser(area.highX),
    Coarser(area.highY));

  const GlProgram& spread = this->programs.Use("Fibers/SpreadDepths.frag.glsl");
  for (std::size_t level = 1; level < this->moments.size(); ++level)
  {
    const GlTexture& finer = this->moments[level - 1];
    this->Target(this->moments[level], Coarser(finer.Width()), Coarser(finer.Height()));
    spread.SetTexture("finer", 0, finer);
    DrawRectangle(spread, 0, 0, Coarser(finer.Width()), Coarser(finer.Height()));
  }
}

void FiberShading::Shade(const VisibilityBuffer& drawn, const FiberCamera& camera,
  const FiberLook& look, const GlScope& scope, FiberLayer* layer)
{
  if (look.lineWidth > 1)
  {
    this->Widen(drawn, camera, look);
  }
  const VisibilityBuffer& buffer = look.lineWidth > 1 ? this->widened : drawn;
  if (look.occlusion)
  {
    this->MeasureDepths(buffer, camera);
  }

  const GlProgram& program = this->programs.Use("Fibers/Shade.frag.glsl",
    "#define LIGHTS " + std::to_string(look.lights.size()) +
      (look.occlusion ? "\n#define OCCLUSION" : "") + (look.tubes ? "\n#define TUBES" : "") +
      (layer ? "\n#define LAYER\n" : "\n"));
  program.SetTexture("keys", 0, buffer.keys);
  if (look.occlusion)
  {
    program.SetTexture("fineMoments", 1, this->moments[0]);
    program.SetTexture("middleMoments", 2, this->moments[1]);
    program.SetTexture("coarseMoments", 3, this->moments[2]);
    SetDistanceTerms(program, camera);
  }
  SetCamera(program, camera);
  SetLook(program, look);
  const auto [x, y] = camera.viewCorner;
  glUniform2f(program.Uniform("keyOffset"), static_cast<float>(layer ? x : x - scope.Viewport()[0]),
    static_cast<float>(layer ? y : y - scope.Viewport()[1]));

  TargetLayerOrView(layer, scope);
  const PixelRect& area = buffer.covered;
  DrawRectangle(program, area.lowX - x, area.lowY - y, area.highX - x, area.highY - y);
  glDisable(GL_BLEND);
}

}
