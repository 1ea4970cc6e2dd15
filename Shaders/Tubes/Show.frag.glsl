#version 150

// Shows the rays that a back end has cast.

#include "Fibers/Output.glsl"
#include "Tubes/Pixel.glsl"

uniform usampler2D rays;
// From a pixel of the window to one of the camera's.
uniform ivec2 pixelOffset;
uniform int strideShift;

void main()
{
  uvec2 ray = texelFetch(rays, (ivec2(gl_FragCoord.xy) + pixelOffset) >> strideShift, 0).xy;
  if (ray.y == 0u)
  {
    discard;
  }
  Output(ColorOf(ray.x), float(int(ray.y)) / MaxCloseness);
}
