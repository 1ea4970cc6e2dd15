#version 150

// For each 4 by 4 pixels: the share that is covered, and the means of the distance and its square,
// both times that share. Such sums stay right when they are filtered.

#include "Fibers/Distance.glsl"
#include "Fibers/VisibilityKey.glsl"

uniform usampler2D keys;

out vec4 moments;

void main()
{
  ivec2 first = 4 * ivec2(gl_FragCoord.xy);
  ivec2 last = textureSize(keys, 0) - 1;
  vec3 sums = vec3(0);
  for (int index = 0; index < 16; ++index)
  {
    uvec2 key = texelFetch(keys, min(first + ivec2(index & 3, index >> 2), last), 0).xy;
    float distance = DistanceAt(ClosenessOf(key));
    sums += IsEmpty(key) ? vec3(0) : vec3(1, distance, distance * distance);
  }
  moments = vec4(sums / 16.0, 0);
}
