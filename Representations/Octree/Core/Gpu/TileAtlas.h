#pragma once

#include "Representations/Engine/GlProgram.h"
#include "Representations/Octree/Core/Tiles/TileStore.h"

namespace tomotract::octree
{

/// Tiles on the graphics card, in one 3D texture, and the table by which rays find them.
class TileAtlas : public TileStore
{
public:
  explicit TileAtlas(ScalarType values);

  TexelFormat Format() const override { return this->format; }
  std::uint64_t MaxPages() const override;
  void SetPageCount(Page count) override;
  void WriteEntries(Page first, std::span<const PageEntry> changed) override;
  Slot Slots() const override { return static_cast<Slot>(VoxelRange{ {}, this->shape }.Count()); }
  bool Resize(Slot wanted, Slot used) override;
  void Write(Slot slot, Bytes texels) override;

  /// Takes two texture units. The program must be in use.
  void Bind(const GlProgram& program, int unit);

private:
  TexelFormat format;
  /// Slots along each axis.
  Index shape{};
  GlName<DeleteTexture> texture;
  GlTable entries{ GlBuffer::Writer::HostOften };
};

}
