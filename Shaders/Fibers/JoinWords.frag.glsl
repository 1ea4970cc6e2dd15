#version 150

// Makes keys of the words that the compute back end has found.

uniform usampler2D highWords;
uniform usampler2D lowWords;
uniform ivec2 corner;

out uvec2 key;

void main()
{
  ivec2 pixel = corner + ivec2(gl_FragCoord.xy);
  key = uvec2(texelFetch(lowWords, pixel, 0).x, texelFetch(highWords, pixel, 0).x);
}
