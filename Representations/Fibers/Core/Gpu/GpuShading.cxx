#include "Representations/Fibers/Core/Gpu/GpuShading.h"

namespace tomotract
{
namespace
{

constexpr int LevelRatio = FiberLook::LevelRatio;

void SetDistanceTerms(const GlProgram& program, const ShadingTerms& terms)
{
  glUniform4fv(program.Uniform("distanceTerms"), 1, terms.distance.data());
  glUniform2fv(program.Uniform("pixelTerms"), 1, terms.pixel.data());
}

void SetLook(const GlProgram& program, const FiberLook& look)
{
  glUniform1i(program.Uniform("isSolid"), look.color == FiberLook::Color::Solid ? 1 : 0);
  glUniform3fv(program.Uniform("solidColor"), 1, look.solidColor.data());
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

void GpuShading::Target(GlTexture& texture, int width, int height)
{
  texture.Resize(width, height);
  this->framebuffer.Target(texture);
}

void GpuShading::Widen(
  const GlTexture& keys, const PixelRect& area, const ShadingTerms& terms, const FiberLook& look)
{
  this->Target(this->widened, keys.Width(), keys.Height());
  const GLuint empty[4] = {};
  glClearBufferuiv(GL_COLOR, 0, empty);
  const GlProgram& program =
    this->programs.Use(look.tubes ? "Fibers/Tubes.frag.glsl" : "Fibers/Widen.frag.glsl");
  SetDistanceTerms(program, terms);
  program.SetTexture("keys", 0, keys);
  glUniform1i(program.Uniform("width"), look.lineWidth);
  DrawRectangle(
    program, area.lowX, area.lowY, area.highX, area.highY, look.lineWidth * look.lineWidth);
}

void GpuShading::MeasureDepths(
  const GlTexture& keys, const PixelRect& area, const ShadingTerms& terms)
{
  this->Target(this->moments[0], Coarser(keys.Width()), Coarser(keys.Height()));
  const GLfloat empty[4] = {};
  glClearBufferfv(GL_COLOR, 0, empty);
  const GlProgram& gather = this->programs.Use("Fibers/GatherDepths.frag.glsl");
  gather.SetTexture("keys", 0, keys);
  SetDistanceTerms(gather, terms);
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

void GpuShading::Shade(const GlTexture& keys, PixelRect covered, const FiberCamera& camera,
  const FiberLook& look, FiberLayer& layer)
{
  const ShadingTerms terms(camera);
  if (look.lineWidth > 1 && !covered.IsEmpty())
  {
    covered = covered.Grown(look.lineWidth / 2);
    this->Widen(keys, covered, terms, look);
  }
  const GlTexture& wide = look.lineWidth > 1 ? this->widened : keys;
  // The first sample's depths serve them all.
  if (look.occlusion && !covered.IsEmpty() && layer.Samples() == 0)
  {
    this->MeasureDepths(wide, covered, terms);
  }

  const GlProgram& program = this->programs.Use("Fibers/Shade.frag.glsl",
    "#define LIGHTS " + std::to_string(look.lights.size()) +
      (look.occlusion ? "\n#define OCCLUSION" : "") + (look.tubes ? "\n#define TUBES\n" : "\n"));
  program.SetTexture("keys", 0, wide);
  if (look.occlusion)
  {
    program.SetTexture("fineMoments", 1, this->moments[0]);
    program.SetTexture("middleMoments", 2, this->moments[1]);
    program.SetTexture("coarseMoments", 3, this->moments[2]);
    SetDistanceTerms(program, terms);
  }
  glUniform4fv(program.Uniform("eyeTerms"), 1, terms.eye.data());
  SetLook(program, look);
  const auto [x, y] = camera.viewCorner;
  glUniform2f(program.Uniform("keyOffset"), static_cast<float>(x), static_cast<float>(y));

  layer.TargetNextSample();
  DrawRectangle(program, covered.lowX - x, covered.lowY - y, covered.highX - x, covered.highY - y);
  glDisable(GL_BLEND);
}

}
