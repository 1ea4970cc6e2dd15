#include "Representations/Octree/Core/Gpu/TileAtlas.h"

#include "Representations/Engine/GlDriver.h"

namespace tomotract::octree
{
namespace
{

std::pair<GLenum, GLenum> GlFormatOf(ScalarType type)
{
  if (type == ScalarType::Float32)
  {
    return { GL_R32F, GL_FLOAT };
  }
  return type == ScalarType::UInt16 ? std::pair<GLenum, GLenum>{ GL_R16, GL_UNSIGNED_SHORT }
                                    : std::pair<GLenum, GLenum>{ GL_R8, GL_UNSIGNED_BYTE };
}

/// As narrow as can be, which keeps a tile's rows close together in a software driver's memory.
Index ShapeFor(std::int64_t slots)
{
  GLint mostTexels = 0;
  glGetIntegerv(GL_MAX_3D_TEXTURE_SIZE, &mostTexels);
  const std::int64_t most = std::min(mostTexels, 2048) / TileTexels;
  slots = std::min(slots, most * most * most);
  const std::int64_t x = (slots - 1) / (most * most) + 1;
  const std::int64_t z = (slots - 1) / (most * x) + 1;
  return { x, slots / (x * z), z };
}

/// Slots fill y, then z, then x.
std::array<GLint, 3> SlotCorner(Slot slot, const Index& shape)
{
  const auto texel = [](std::int64_t place) { return static_cast<GLint>(place * TileTexels); };
  return { texel(slot / shape[1] / shape[2]), texel(slot % shape[1]),
    texel(slot / shape[1] % shape[2]) };
}

}

TileAtlas::TileAtlas(ScalarType values)
  : format(TexelFormat::For(values, IsSoftwareGl()))
{
}

std::uint64_t TileAtlas::MaxPages() const
{
  GLint texels = 0;
  GLint64 blockBytes = 0;
  glGetIntegerv(GL_MAX_TEXTURE_BUFFER_SIZE, &texels);
  glGetInteger64v(GL_MAX_SHADER_STORAGE_BLOCK_SIZE, &blockBytes);
  // The rays' reports need room for every page, and for the groups of pixels.
  return std::min<std::uint64_t>(texels, blockBytes / sizeof(Page) * 7 / 8);
}

void TileAtlas::SetPageCount(Page count)
{
  this->entries.Buffer().Allocate(count * sizeof(PageEntry));
}

void TileAtlas::WriteEntries(Page first, std::span<const PageEntry> changed)
{
  this->entries.Buffer().Write(first * sizeof(PageEntry), changed.size_bytes(), changed.data());
}

bool TileAtlas::Resize(Slot wanted, Slot used)
{
  const Index newShape = ShapeFor(wanted);
  if (newShape == this->shape)
  {
    return true;
  }
  GlName<DeleteTexture> made = MakeTexture(GL_TEXTURE_3D, GL_LINEAR);
  const auto texels = [&](int axis) { return static_cast<GLsizei>(newShape[axis] * TileTexels); };
  glTexStorage3D(
    GL_TEXTURE_3D, 1, GlFormatOf(this->format.type).first, texels(0), texels(1), texels(2));
  if (glGetError() != GL_NO_ERROR)
  {
    return false;
  }
  for (Slot slot = 0; slot < std::min<std::int64_t>(used, VoxelRange{ {}, newShape }.Count());
       ++slot)
  {
    const auto from = SlotCorner(slot, this->shape);
    const auto to = SlotCorner(slot, newShape);
    glCopyImageSubData(this->texture.Get(), GL_TEXTURE_3D, 0, from[0], from[1], from[2], made.Get(),
      GL_TEXTURE_3D, 0, to[0], to[1], to[2], TileTexels, TileTexels, TileTexels);
  }
  this->texture = std::move(made);
  this->shape = newShape;
  return true;
}

void TileAtlas::Write(Slot slot, Bytes texels)
{
  const auto corner = SlotCorner(slot, this->shape);
  glActiveTexture(GL_TEXTURE0);
  glBindTexture(GL_TEXTURE_3D, this->texture.Get());
  glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
  glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);
  glTexSubImage3D(GL_TEXTURE_3D, 0, corner[0], corner[1], corner[2], TileTexels, TileTexels,
    TileTexels, GL_RED, GlFormatOf(this->format.type).second, texels.data());
}

void TileAtlas::Bind(const GlProgram& program, int unit)
{
  this->entries.Bind(unit + 1, GL_RGBA32UI);
  glUniform1i(program.Uniform("pages"), unit + 1);
  glActiveTexture(GL_TEXTURE0 + unit);
  glBindTexture(GL_TEXTURE_3D, this->texture.Get());
  glUniform1i(program.Uniform("atlas"), unit);
  const auto slots = [this](int axis) { return static_cast<float>(this->shape[axis]); };
  const auto texelSize = [&](int axis) { return 1 / (slots(axis) * TileTexels); };
  glUniform2f(program.Uniform("slotsAcross"), slots(1), slots(2));
  glUniform3f(program.Uniform("texelSize"), texelSize(0), texelSize(1), texelSize(2));
  glUniform2f(program.Uniform("texelToValue"), this->format.Scale(), this->format.offset);
}

}
