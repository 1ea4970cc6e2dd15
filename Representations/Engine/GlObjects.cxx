#include "Representations/Engine/GlObjects.h"

#include "Common/Core/Errors.h"

#include <algorithm>
#include <array>

namespace tomotract
{
namespace
{

std::pair<GLenum, GLenum> ExternalFormat(GLenum format)
{
  switch (format)
  {
    case GL_R32UI:
      return { GL_RED_INTEGER, GL_UNSIGNED_INT };
    case GL_RG32UI:
      return { GL_RG_INTEGER, GL_UNSIGNED_INT };
    case GL_RGBA32UI:
      return { GL_RGBA_INTEGER, GL_UNSIGNED_INT };
    case GL_DEPTH_COMPONENT32F:
      return { GL_DEPTH_COMPONENT, GL_FLOAT };
    default:
      return { GL_RGBA, GL_FLOAT };
  }
}

GlName<DeleteTexture> NewTextureName()
{
  GLuint made = 0;
  glGenTextures(1, &made);
  return GlName<DeleteTexture>(made);
}

void DeleteQuery(GLuint name)
{
  glDeleteQueries(1, &name);
}

}

void DeleteTexture(GLuint name)
{
  glDeleteTextures(1, &name);
}

void DeleteFramebuffer(GLuint name)
{
  glDeleteFramebuffers(1, &name);
}

void DeleteBuffer(GLuint name)
{
  glDeleteBuffers(1, &name);
}

GlName<DeleteTexture> MakeTexture(GLenum target, GLint filter)
{
  GlName<DeleteTexture> texture = NewTextureName();
  glActiveTexture(GL_TEXTURE0);
  glBindTexture(target, texture.Get());
  glTexParameteri(target, GL_TEXTURE_MIN_FILTER, filter);
  glTexParameteri(target, GL_TEXTURE_MAG_FILTER, filter);
  for (const GLenum wrap : { GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R })
  {
    glTexParameteri(target, wrap, GL_CLAMP_TO_EDGE);
  }
  return texture;
}

GLuint CountFragments(const std::function<void()>& draw)
{
  GLuint made = 0;
  glGenQueries(1, &made);
  const GlName<DeleteQuery> query(made);
  glBeginQuery(GL_SAMPLES_PASSED, made);
  draw();
  glEndQuery(GL_SAMPLES_PASSED);
  GLuint count = 0;
  glGetQueryObjectuiv(made, GL_QUERY_RESULT, &count);
  return count;
}

bool GlTexture::Resize(int newWidth, int newHeight)
{
  if (newWidth == this->width && newHeight == this->height)
  {
    return false;
  }
  const bool isColor = this->format == GL_RGBA32F || this->format == GL_RGBA8;
  this->name = MakeTexture(GL_TEXTURE_2D, isColor ? GL_LINEAR : GL_NEAREST);
  this->width = this->height = 0;
  const auto [layout, type] = ExternalFormat(this->format);
  glTexImage2D(GL_TEXTURE_2D, 0, static_cast<GLint>(this->format), newWidth, newHeight, 0, layout,
    type, nullptr);
  if (glGetError() != GL_NO_ERROR)
  {
    throw Error("OpenGL has no room for a picture of " + std::to_string(newWidth) + " by " +
      std::to_string(newHeight) + " pixels.");
  }
  this->width = newWidth;
  this->height = newHeight;
  return true;
}

void GlTexture::Bind(int unit) const
{
  glActiveTexture(GL_TEXTURE0 + unit);
  glBindTexture(GL_TEXTURE_2D, this->Name());
}

void GlFramebuffer::Target(const GlTexture& color, const GlTexture* depth)
{
  if (this->name.Get() == 0)
  {
    GLuint made = 0;
    glGenFramebuffers(1, &made);
    this->name = GlName<DeleteFramebuffer>(made);
  }
  glBindFramebuffer(GL_DRAW_FRAMEBUFFER, this->name.Get());
  glFramebufferTexture2D(GL_DRAW_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, color.Name(), 0);
  glFramebufferTexture2D(
    GL_DRAW_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, depth ? depth->Name() : 0, 0);
  glViewport(0, 0, color.Width(), color.Height());
}

void GlBuffer::Allocate(std::size_t size, const void* data)
{
  if (this->name.Get() == 0)
  {
    GLuint made = 0;
    glGenBuffers(1, &made);
    this->name = GlName<DeleteBuffer>(made);
  }
  glBindBuffer(GL_COPY_WRITE_BUFFER, this->name.Get());
  // A storage block needs room for one element, which a driver may round up to a vec4.
  std::array<std::byte, 16> least{};
  if (data && size < least.size())
  {
    std::copy_n(static_cast<const std::byte*>(data), size, least.begin());
    data = least.data();
  }
  glBufferData(GL_COPY_WRITE_BUFFER, static_cast<GLsizeiptr>(std::max(size, least.size())), data,
    static_cast<GLenum>(this->writer));
  if (glGetError() != GL_NO_ERROR)
  {
    throw Error("OpenGL has no room for " + std::to_string(size) + " more bytes.");
  }
}

void GlBuffer::Write(std::size_t offset, std::size_t size, const void* data)
{
  glBindBuffer(GL_COPY_WRITE_BUFFER, this->name.Get());
  glBufferSubData(
    GL_COPY_WRITE_BUFFER, static_cast<GLintptr>(offset), static_cast<GLsizeiptr>(size), data);
}

void GlBuffer::Read(std::size_t size, void* data, std::size_t offset) const
{
  GlBuffer copy(Writer::Copy);
  copy.Allocate(size);
  glBindBuffer(GL_COPY_READ_BUFFER, this->name.Get());
  glCopyBufferSubData(GL_COPY_READ_BUFFER, GL_COPY_WRITE_BUFFER, static_cast<GLintptr>(offset), 0,
    static_cast<GLsizeiptr>(size));
  glGetBufferSubData(GL_COPY_WRITE_BUFFER, 0, static_cast<GLsizeiptr>(size), data);
}

void GlBuffer::Bind(GLenum target, GLuint index) const
{
  glBindBufferBase(target, index, this->name.Get());
}

void GlTable::Bind(int unit, GLenum format)
{
  if (this->texture.Get() == 0)
  {
    this->texture = NewTextureName();
  }
  glActiveTexture(GL_TEXTURE0 + unit);
  glBindTexture(GL_TEXTURE_BUFFER, this->texture.Get());
  glTexBuffer(GL_TEXTURE_BUFFER, format, this->buffer.Name());
}

}
