#version 450

// Makes keys of the fragments of both passes. At equal depths the earlier record wins, as it does
// within a pass, so it makes no difference which pass drew a fiblet.

#include "Fibers/VisibilityKey.glsl"

uniform usampler2D firstPass;
uniform usampler2D secondPass;

layout(location = 0) out uvec2 key;

void main()
{
  uvec4 first = texelFetch(firstPass, ivec2(gl_FragCoord.xy), 0);
  uvec4 second = texelFetch(secondPass, ivec2(gl_FragCoord.xy), 0);
  uvec4 winner = first.x < second.x || first.x == second.x && first.w < second.w ? first : second;
  float depth = uintBitsToFloat(winner.x);
  key = depth > 1.0 ? uvec2(0) : MakeKey(1.0 - depth, winner.y, winner.z);
}
