#version 150

// Widens lines: a pixel takes the nearest key in a disk around it.

#include "Fibers/VisibilityKey.glsl"

uniform usampler2D keys;
uniform int width;

out uvec2 widened;

void main()
{
  ivec2 first = ivec2(gl_FragCoord.xy) - width / 2;
  ivec2 last = textureSize(keys, 0) - 1;
  float middle = 0.5 * float(width - 1);
  // A little less than half the width, or a disk three pixels wide would be a square.
  float radius = 0.5 * float(width) - 0.15;
  widened = uvec2(0);
  for (int y = 0; y < width; ++y)
  {
    float height = float(y) - middle;
    int inset = int(ceil(middle - sqrt(radius * radius - height * height)));
    for (int x = inset; x < width - inset; ++x)
    {
      ivec2 pixel = clamp(first + ivec2(x, y), ivec2(0), last);
      widened = GreaterKey(widened, texelFetch(keys, pixel, 0).xy);
    }
  }
}
