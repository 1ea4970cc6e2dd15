#version 430

// Fills one level of the pyramid: the first from what the first pass has drawn.

#include "Fibers/Frame.glsl"
#include "Fibers/Pyramid.glsl"
#include "Fibers/VisibilityKey.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

// The high words of keys, or with FROM_DEPTHS the depths of the mesh back end.
uniform usampler2D drawn;
uniform int level;

uint LevelAt(ivec2 pixel)
{
  uint word = texelFetch(drawn, min(pixel, frame.size - 1), 0).x;
#ifdef FROM_DEPTHS
  return uintBitsToFloat(word) > 1.0 ? 0u : ClosenessLevel(1.0 - uintBitsToFloat(word));
#else
  return word >> 8;
#endif
}

void main()
{
  ivec2 cell = ivec2(gl_GlobalInvocationID.xy);
  if (any(greaterThanEqual(cell, frame.pyramidCells)))
  {
    return;
  }
  if (level > 0)
  {
    pyramid[PyramidEntry(level, cell)] =
      FarthestAt(level - 1, cell, min(cell + (1 << level - 1), frame.pyramidCells - 1));
    return;
  }
  uint farthest = ~0u;
  for (int index = 0; index < 1 << 2 * CellShift; ++index)
  {
    ivec2 pixel = (cell << CellShift) + ivec2(index & (1 << CellShift) - 1, index >> CellShift);
    farthest = min(farthest, LevelAt(pixel));
  }
  pyramid[PyramidEntry(0, cell)] = farthest;
}
