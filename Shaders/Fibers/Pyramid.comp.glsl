#version 430

// Fills one level of the pyramid: the first from what the first pass has drawn.

#include "Fibers/Frame.glsl"
#include "Fibers/Pyramid.glsl"
#include "Fibers/VisibilityKey.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

// The high words of keys, or with FROM_DEPTHS the depths of the mesh back end.
uniform usampler2D drawn;
uniform int level;

uint LevelAt(ivec2 pixel, int sampleIndex)
{
  uint word = texelFetch(drawn, CornerOf(sampleIndex) + min(pixel, frame.size - 1), 0).x;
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
  for (int index = 0; index < frame.samples << 2 * CellShift; ++index)
  {
    ivec2 within = ivec2(index, index >> CellShift) & (1 << CellShift) - 1;
    farthest = min(farthest, LevelAt((cell << CellShift) + within, index >> 2 * CellShift));
  }
  pyramid[PyramidEntry(0, cell)] = farthest;
}
