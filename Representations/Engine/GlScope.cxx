#include "Representations/Engine/GlScope.h"

namespace tomotract
{

GlScope::GlScope()
{
  // An error that someone else left would be taken for ours.
  for (int flags = 0; flags < 8 && glGetError() != GL_NO_ERROR; ++flags)
  {
  }
  glGetIntegerv(GL_ACTIVE_TEXTURE, &this->activeTexture);
  glGetIntegerv(GL_CURRENT_PROGRAM, &this->program);
  glGetIntegerv(GL_DEPTH_FUNC, &this->depthFunction);
  glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &this->framebuffer);
  glGetIntegerv(GL_PIXEL_PACK_BUFFER_BINDING, &this->packBuffer);
  glGetIntegerv(GL_PIXEL_UNPACK_BUFFER_BINDING, &this->unpackBuffer);
  glGetIntegerv(GL_VERTEX_ARRAY_BINDING, &this->vertexArray);
  glGetIntegerv(GL_VIEWPORT, this->viewport.data());
  glGetBooleanv(GL_COLOR_WRITEMASK, this->colorMask.data());
  glGetFloatv(GL_LINE_WIDTH, &this->lineWidth);
  for (int unit = 0; unit < TextureUnits; ++unit)
  {
    glActiveTexture(GL_TEXTURE0 + unit);
    for (std::size_t target = 0; target < TextureTargets.size(); ++target)
    {
      glGetIntegerv(TextureTargets[target][1], &this->textures[unit][target]);
    }
  }
  for (std::size_t index = 0; index < Switches.size(); ++index)
  {
    this->switches[index] = glIsEnabled(Switches[index]);
    glDisable(Switches[index]);
  }
  glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
  glGetBooleanv(GL_DEPTH_WRITEMASK, &this->depthMask);
  glDepthMask(GL_TRUE);
  for (std::size_t index = 0; index < BlendNames.size(); ++index)
  {
    glGetIntegerv(BlendNames[index], &this->blending[index]);
  }
  for (std::size_t index = 0; index < PixelStores.size(); ++index)
  {
    glGetIntegerv(PixelStores[index].first, &this->pixelStores[index]);
    glPixelStorei(PixelStores[index].first, PixelStores[index].second);
  }
  glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
  glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 0);
  glLineWidth(1);
  glGenVertexArrays(1, &this->emptyVertexArray);
  glBindVertexArray(this->emptyVertexArray);
}

void GlScope::TargetView() const
{
  glBindFramebuffer(GL_DRAW_FRAMEBUFFER, this->framebuffer);
  glViewport(this->viewport[0], this->viewport[1], this->viewport[2], this->viewport[3]);
  glColorMask(this->colorMask[0], this->colorMask[1], this->colorMask[2], this->colorMask[3]);
  glDepthFunc(this->depthFunction);
  glDepthMask(this->depthMask);
  glBlendFuncSeparate(this->blending[0], this->blending[1], this->blending[2], this->blending[3]);
  glBlendEquationSeparate(this->blending[4], this->blending[5]);
  for (std::size_t index = 0; index < Switches.size(); ++index)
  {
    (this->switches[index] ? glEnable : glDisable)(Switches[index]);
  }
}

GlScope::~GlScope()
{
  this->Restore();
  glDeleteVertexArrays(1, &this->emptyVertexArray);
}

void GlScope::Restore() const
{
  this->TargetView();
  for (int unit = 0; unit < TextureUnits; ++unit)
  {
    glActiveTexture(GL_TEXTURE0 + unit);
    for (std::size_t target = 0; target < TextureTargets.size(); ++target)
    {
      const GLint texture = this->textures[unit][target];
      glBindTexture(TextureTargets[target][0], glIsTexture(texture) ? texture : 0);
    }
  }
  glActiveTexture(this->activeTexture);
  glBindVertexArray(this->vertexArray);
  glLineWidth(this->lineWidth);
  for (std::size_t index = 0; index < PixelStores.size(); ++index)
  {
    glPixelStorei(PixelStores[index].first, this->pixelStores[index]);
  }
  glBindBuffer(GL_PIXEL_PACK_BUFFER, this->packBuffer);
  glBindBuffer(GL_PIXEL_UNPACK_BUFFER, this->unpackBuffer);
  glUseProgram(this->program);
}

}
