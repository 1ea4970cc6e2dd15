#version 150

// Shows the rays that the CPU has cast: Pixel in Representations/Tubes/Core/TubeTracing.h.

#include "Tubes/Output.glsl"

uniform usampler2D rays;
uniform int strideShift;

void main()
{
  uvec2 ray = texelFetch(rays, CameraPixel() >> strideShift, 0).xy;
  if (ray.y == 0u)
  {
    discard;
  }
  Output(ColorOf(ray.x), float(int(ray.y)) / 16777215.0);
}
