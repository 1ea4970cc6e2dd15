#include "Representations/Octree/Core/RayImage.h"

namespace tomotract::octree
{

namespace
{

/// Calls `copy(inImage, inPatch, count)` for each row of `rays`, in an image of that `width`.
template <typename Copy>
void ForRows(const RayCamera::Rectangle& rays, int width, Copy&& copy)
{
  const std::ptrdiff_t count = rays.high[0] - rays.low[0];
  for (std::ptrdiff_t row = rays.low[1]; row < rays.high[1]; ++row)
  {
    copy(row * width + rays.low[0], (row - rays.low[1]) * count, count);
  }
}

template <typename Texel>
std::vector<Texel> Download(const GlTexture& texture, GLenum layout, GLenum type)
{
  std::vector<Texel> all(static_cast<std::size_t>(texture.Width()) * texture.Height());
  texture.Bind(0);
  glGetTexImage(GL_TEXTURE_2D, 0, layout, type, all.data());
  return all;
}

template <typename Texel>
void Cut(const std::vector<Texel>& all, int width, const RayCamera::Rectangle& rays,
  std::vector<Texel>& part)
{
  ForRows(rays, width,
    [&](auto from, auto to, auto count) { std::copy_n(&all[from], count, &part[to]); });
}

template <typename Texel>
void Paste(const std::vector<Texel>& part, const RayCamera::Rectangle& rays, int width,
  std::vector<Texel>& all)
{
  ForRows(rays, width,
    [&](auto to, auto from, auto count) { std::copy_n(&part[from], count, &all[to]); });
}

}

RayPatch::RayPatch(const RayCamera::Rectangle& rectangle, int pixelsApart, bool withDepths)
  : rays(rectangle)
  , stride(pixelsApart)
  , pixels(static_cast<std::size_t>(rectangle.high[0] - rectangle.low[0]) *
      (rectangle.high[1] - rectangle.low[1]))
  , depths(withDepths ? this->pixels.size() : 0)
{
}

RayImage::RayImage(bool onHost)
  : isOnHost(onHost)
  , sums(onHost ? GL_RGBA8 : GL_RGBA32F)
  , progress(onHost ? GL_R32F : GL_RGBA32F)
{
}

void RayImage::Place(
  const RayCamera& camera, int pixelsApart, const RayCamera::Rectangle& pixels, const RowBand& band)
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
  const auto firstRayFrom = [&](int row)
  { return covering(std::max(row - camera.offset[1], 0), pixelsApart); };
  this->rays.low[1] = std::max(this->rays.low[1], firstRayFrom(band.first));
  this->rays.high[1] = std::min(this->rays.high[1], firstRayFrom(band.end));
  if (pixels.low[0] >= pixels.high[0] || pixels.low[1] >= pixels.high[1] ||
    this->rays.low[1] >= this->rays.high[1])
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

RayPatch RayImage::Export(bool withDepths) const
{
  RayPatch patch(this->rays, this->stride, withDepths);
  const int width = this->groupCounts[0] * GroupSide;
  if (!patch.pixels.empty())
  {
    this->isOnHost ? Cut(this->host.pixels, width, this->rays, patch.pixels)
                   : Cut(Download<std::uint32_t>(this->sums, GL_RGBA, GL_UNSIGNED_BYTE), width,
                       this->rays, patch.pixels);
  }
  if (!patch.depths.empty())
  {
    this->isOnHost
      ? Cut(this->host.surfaceDepths, width, this->rays, patch.depths)
      : Cut(Download<float>(this->progress, GL_RED, GL_FLOAT), width, this->rays, patch.depths);
  }
  return patch;
}

void RayImage::Import(const RayCamera& camera, const std::vector<RayPatch>& patches)
{
  this->Place(camera, patches.front().stride, {}, {});
  this->host.width = this->groupCounts[0] * GroupSide;
  const auto count = static_cast<std::size_t>(this->host.width) * this->groupCounts[1] * GroupSide;
  this->host.pixels.assign(count, 0);
  this->host.surfaceDepths.assign(count, Far);
  for (const RayPatch& patch : patches)
  {
    if (patch.pixels.empty())
    {
      continue;
    }
    Paste(patch.pixels, patch.rays, this->host.width, this->host.pixels);
    if (!patch.depths.empty())
    {
      Paste(patch.depths, patch.rays, this->host.width, this->host.surfaceDepths);
    }
    const RayCamera::Rectangle before = this->RayCount() > 0 ? this->rays : patch.rays;
    for (int axis = 0; axis < 2; ++axis)
    {
      this->rays.low[axis] = std::min(before.low[axis], patch.rays.low[axis]);
      this->rays.high[axis] = std::max(before.high[axis], patch.rays.high[axis]);
    }
  }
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

void RayImage::Draw(const std::string& prelude, const RayCamera& camera, const GlScope& scope,
  const RowBand& viewRows)
{
  const GlProgram& program = this->programs.Use("Octree/Blend.frag.glsl", prelude);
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
  DrawRectangle(program, this->rays.low[0] * this->stride,
    std::max(this->rays.low[1] * this->stride, viewRows.first), this->rays.high[0] * this->stride,
    std::min(this->rays.high[1] * this->stride, viewRows.end));
}

void RayImage::Blend(
  const RayCamera& camera, bool withDepths, const GlScope& scope, const RowBand& viewRows)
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
  this->Draw(this->stride > 1 ? "#define COARSE\n" : "", camera, scope, viewRows);
  if (withDepths)
  {
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LEQUAL);
    glDepthMask(GL_TRUE);
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    this->Draw("#define DEPTHS\n", camera, scope, viewRows);
  }
}

}
