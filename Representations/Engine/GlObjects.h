#pragma once

#include "Representations/Engine/Gl.h"

#include <cstddef>
#include <functional>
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
  /// A driver chooses a buffer's memory by who writes it, and how often.
  enum class Writer : GLenum
  {
    HostOnce = GL_STATIC_DRAW,
    HostOften = GL_DYNAMIC_DRAW,
    Shaders = GL_DYNAMIC_COPY,
    /// For the host to read.
    Copy = GL_STREAM_READ,
  };

  GlBuffer() = default;
  explicit GlBuffer(Writer bufferWriter)
    : writer(bufferWriter)
  {
  }

  /// Null `data` leaves the contents undefined. Throws Error if the driver has no room.
  void Allocate(std::size_t size, const void* data = nullptr);
  void Write(std::size_t offset, std::size_t size, const void* data);
  /// Through a copy, since a driver moves a buffer that the host reads out of the card's memory.
  void Read(std::size_t size, void* data, std::size_t offset = 0) const;
  void Bind(GLenum target, GLuint index) const;
  GLuint Name() const { return this->name.Get(); }

private:
  GlName<DeleteBuffer> name;
  Writer writer = Writer::HostOnce;
};

/// A buffer that shaders read as a samplerBuffer.
class GlTable
{
public:
  explicit GlTable(GlBuffer::Writer writer = GlBuffer::Writer::HostOnce)
    : buffer(writer)
  {
  }

  GlBuffer& Buffer() { return this->buffer; }
  void Bind(int unit, GLenum format);

private:
  GlBuffer buffer;
  GlName<DeleteTexture> texture;
};

/// Binds a new texture to `target` of the first unit, clamped to its edges.
GlName<DeleteTexture> MakeTexture(GLenum target, GLint filter);

/// Counts the fragments that `draw` writes, and so waits for them.
GLuint CountFragments(const std::function<void()>& draw);

}
