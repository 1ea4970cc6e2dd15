#version 450

// Fills one level of the pyramid: the first from the fragments of the first pass.

#include "Fibers/Frame.glsl"
#include "Fibers/Pyramid.glsl"
#include "Fibers/VisibilityKey.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

uniform usampler2D fragments;
uniform int level;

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
  float farthest = 0.0;
  for (int index = 0; index < 1 << 2 * CellShift; ++index)
  {
    ivec2 pixel = (cell << CellShift) + ivec2(index & (1 << CellShift) - 1, index >> CellShift);
    farthest =
      max(farthest, uintBitsToFloat(texelFetch(fragments, min(pixel, frame.size - 1), 0).x));
  }
  pyramid[PyramidEntry(0, cell)] = farthest > 1.0 ? 0u : ClosenessLevel(1.0 - farthest);
}
