#version 150

// Adds the rays that the shader has cast to a layer.

#include "Fibers/Output.glsl"
#include "Tubes/Pixel.glsl"

uniform usampler2D rays;
uniform int stride;

void main()
{
  uvec2 ray = texelFetch(rays, ivec2(gl_FragCoord.xy) / stride, 0).xy;
  if (ray.y == 0u)
  {
    discard;
  }
  Output(ColorOf(ray.x), float(int(ray.y)) / MaxCloseness);
}
