#pragma once

#include "Representations/Octree/Core/PageTable.h"
#include "Representations/OpenGL/GlProgram.h"

namespace tomotract::octree
{

/// The 3D texture whose slots hold tiles.
class TileAtlas
{
public:
  explicit TileAtlas(TexelFormat texelFormat);

  Slot Slots() const { return static_cast<Slot>(VoxelRange{ {}, this->shape }.Count()); }

  /// Makes room for `wanted` slots, or for a few less that form a box, and keeps what the first
  /// `used` of them hold. False, with nothing changed, if the driver has no room.
  bool Resize(Slot wanted, Slot used);

  void Write(Slot slot, const Bytes& texels);
  /// The program must be in use.
  void Bind(const GlProgram& program, int unit) const;

private:
  TexelFormat format;
  /// Slots along each axis.
  Index shape{};
  GlName<DeleteTexture> texture;
};

}
