#pragma once

#include <vtk_glew.h>

#include <cstddef>
#include <utility>

/// Owners of OpenGL objects. Each is made, used and destroyed with its context current, and binds
/// freely: use them inside a GlScope.
namespace tomotract
{

template <void (*Delete)(GLuint)>
class GlName
{
public:
  GlName() = default;
  explicit GlName(GLuint owned)
    : name(owned)
  {
  }
  GlName(GlName&& other) noexcept
    : name(std::exchange(other.name, 0))
  {
  }
  GlName& operator=(GlName&& other) noexcept
  {
    std::swap(this->name, other.name);
    return *this;
  }
  ~GlName()
  {
    if (this->name != 0)
    {
      Delete(this->name);
    }
  }

  GLuint Get() const { return this->name; }

private:
  GLuint name = 0;
};

void DeleteTexture(GLuint name);
void DeleteFramebuffer(GLuint name);
void DeleteBuffer(GLuint name);

/// A 2D texture with one level. Those of colors are filtered linearly.
class GlTexture
{
public:
  /// One of GL_R32UI, GL_RG32UI, GL_RGBA32UI, GL_R32F, GL_RGBA8, GL_RGBA32F and
  /// GL_DEPTH_COMPONENT32F.
  explicit GlTexture(GLenum textureFormat)
    : format(textureFormat)
  {
  }

  /// True if the size changed, which leaves the contents undefined. Throws Error if it is too
  /// large.
  bool Resize(int width, int height);
  void Bind(int unit) const;

  GLuint Name() const { return this->name.Get(); }
  int Width() const { return this->width; }
  int Height() const { return this->height; }

private:
  GlName<DeleteTexture> name;
  GLenum format;
  int width = 0;
  int height = 0;
};

class GlFramebuffer
{
public:
  /// Draws into all of `color` from now on.
  void Target(const GlTexture& color, const GlTexture* depth = nullptr);

private:
  GlName<DeleteFramebuffer> name;
};

class GlBuffer
{
public:
  /// Null `data` leaves the contents undefined. Throws Error if the driver has no room.
  void Allocate(std::size_t size, const void* data = nullptr);
  void Write(std::size_t offset, std::size_t size, const void* data);
  void Read(std::size_t size, void* data, std::size_t offset = 0) const;
  void Bind(GLenum target, GLuint index) const;
  GLuint Name() const { return this->name.Get(); }

private:
  GlName<DeleteBuffer> name;
};

/// A buffer that shaders read as a samplerBuffer.
class GlTable
{
public:
  GlBuffer& Buffer() { return this->buffer; }
  void Bind(int unit, GLenum format);

private:
  GlBuffer buffer;
  GlName<DeleteTexture> texture;
};

GlName<DeleteTexture> MakeTexture();

}
