#include "RayImage.h"

namespace tomotract::octree
{

RayImage::RayImage(bool onHost)
  : isOnHost(onHost)
  , sums(onHost ? GL_RGBA8 : GL_RGBA32F)
  , progress(onHost ? GL_R32F : GL_RGBA32F)
{
}

void RayImage::Place(const RayCamera& camera, int pixelsApart, const RayCamera::Rectangle& pixels)
{
  const auto covering = [](int length, int unit) { return (length + unit - 1) / unit; };
  this->stride = pixelsApart;
  for (int axis = 0; axis < 2; ++axis)
  {
    this->groupCounts[axis] =
      std::max(this->groupCounts[axis], covering(camera.size[axis], pixelsApart * GroupSide));
    this->rays.low[axis] = pixels.low[axis] / pixelsApart;
    this->rays.high[axis] = covering(pixels.high[axis], pixelsApart);
  }
  if (pixels.low[0] >= pixels.high[0] || pixels.low[1] >= pixels.high[1])
  {
    this->rays = {};
  }
}

std::vector<RayGroup> RayImage::Groups() const
{
  std::vector<RayGroup> groups;
  for (int row = this->rays.low[1] / GroupSide; row * GroupSide < this->rays.high[1]; ++row)
  {
    for (int column = this->rays.low[0] / GroupSide; column * GroupSide < this->rays.high[0];
         ++column)
    {
      groups.push_back(static_cast<RayGroup>(row << 16 | column));
    }
  }
  return groups;
}

double RayImage::RayCount() const
{
  return static_cast<double>(this->rays.high[0] - this->rays.low[0]) *
    (this->rays.high[1] - this->rays.low[1]);
}

void RayImage::Fit(GlTexture& texture) const
{
  texture.Resize(this->groupCounts[0] * GroupSide, this->groupCounts[1] * GroupSide);
}

HostRays& RayImage::OnHost()
{
  this->host.Resize(this->groupCounts[0] * GroupSide, this->groupCounts[1] * GroupSide);
  return this->host;
}

template <typename Texel>
void RayImage::Upload(
  GlTexture& texture, GLenum layout, GLenum type, const std::vector<Texel>& all) const
{
  this->Fit(texture);
  texture.Bind(0);
  const auto& [low, high] = this->rays;
  glPixelStorei(GL_UNPACK_ROW_LENGTH, this->host.width);
  glTexSubImage2D(GL_TEXTURE_2D, 0, low[0], low[1], high[0] - low[0], high[1] - low[1], layout,
    type, &all[static_cast<std::size_t>(low[1]) * this->host.width + low[0]]);
}

void RayImage::BindForCasting()
{
  this->Fit(this->sums);
  this->Fit(this->progress);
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
  if (this->isOnHost)
  {
    this->Upload(this->sums, GL_RGBA, GL_UNSIGNED_BYTE, this->host.pixels);
  }
  if (this->isOnHost && withDepths)
  {
    this->Upload(this->progress, GL_RED, GL_FLOAT, this->host.surfaceDepths);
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
