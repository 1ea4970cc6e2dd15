#include "RayImage.h"

namespace tomotract::octree
{

void RayImage::Place(const RayCamera& camera, int pixelsApart, const RayCamera::Rectangle& pixels)
{
  const auto covering = [](int length, int unit) { return (length + unit - 1) / unit; };
  this->stride = pixelsApart;
  std::array<int, 2> size{ this->sums.Width(), this->sums.Height() };
  for (int axis = 0; axis < 2; ++axis)
  {
    size[axis] =
      std::max(size[axis], covering(camera.size[axis], pixelsApart * GroupSide) * GroupSide);
    this->rays.low[axis] = pixels.low[axis] / pixelsApart;
    this->rays.high[axis] = covering(pixels.high[axis], pixelsApart);
  }
  if (pixels.low[0] >= pixels.high[0] || pixels.low[1] >= pixels.high[1])
  {
    this->rays = {};
  }
  this->sums.Resize(size[0], size[1]);
  this->progress.Resize(size[0], size[1]);
}

std::vector<std::uint32_t> RayImage::Groups() const
{
  std::vector<std::uint32_t> groups;
  for (int row = this->rays.low[1] / GroupSide; row * GroupSide < this->rays.high[1]; ++row)
  {
    for (int column = this->rays.low[0] / GroupSide; column * GroupSide < this->rays.high[0];
         ++column)
    {
      groups.push_back(static_cast<std::uint32_t>(row << 16 | column));
    }
  }
  return groups;
}

double RayImage::RayCount() const
{
  return static_cast<double>(this->rays.high[0] - this->rays.low[0]) *
    (this->rays.high[1] - this->rays.low[1]);
}

void RayImage::BindForCasting() const
{
  glBindImageTexture(0, this->sums.Name(), 0, GL_FALSE, 0, GL_READ_WRITE, GL_RGBA32F);
  glBindImageTexture(1, this->progress.Name(), 0, GL_FALSE, 0, GL_READ_WRITE, GL_RGBA32F);
}

void RayImage::Draw(const std::string& prelude, const RayCamera& camera, const GlScope& scope)
{
  auto found = this->programs.find(prelude);
  if (found == this->programs.end())
  {
    found = this->programs
              .emplace(prelude, GlProgram({ RectangleShader, "Octree/Blend.frag.glsl" }, prelude))
              .first;
  }
  const GlProgram& program = found->second;
  program.Use();
  program.SetTexture("sums", 0, this->sums);
  program.SetTexture("progress", 1, this->progress);
  const auto number = [](auto value) { return static_cast<float>(value); };
  glUniform2f(
    program.Uniform("viewCorner"), number(scope.Viewport()[0]), number(scope.Viewport()[1]));
  glUniform1f(program.Uniform("stride"), number(this->stride));
  glUniform4f(program.Uniform("castRays"), number(this->rays.low[0]), number(this->rays.low[1]),
    number(this->rays.high[0] - 1), number(this->rays.high[1] - 1));
  // Its scale does not matter, so the adjugate serves as the inverse.
  const std::array<double, 4> toDepth = camera.BufferToDepth();
  const float toBuffer[4] = { number(toDepth[3]), number(-toDepth[1]), number(-toDepth[2]),
    number(toDepth[0]) };
  glUniformMatrix2fv(program.Uniform("depthToBuffer"), 1, GL_TRUE, toBuffer);
  DrawRectangle(program, this->rays.low[0] * this->stride, this->rays.low[1] * this->stride,
    this->rays.high[0] * this->stride, this->rays.high[1] * this->stride);
}

void RayImage::Blend(const RayCamera& camera, bool withDepths, const GlScope& scope)
{
  if (this->RayCount() == 0)
  {
    return;
  }
  scope.TargetView();
  glDisable(GL_CULL_FACE);
  glDisable(GL_DEPTH_TEST);
  glEnable(GL_BLEND);
  glBlendEquation(GL_FUNC_ADD);
  glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
  this->Draw(this->stride > 1 ? "#define COARSE\n" : "", camera, scope);
  if (withDepths)
  {
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LEQUAL);
    glDepthMask(GL_TRUE);
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    this->Draw("#define DEPTHS\n", camera, scope);
  }
}

}
