#version 150

// Widens lines into tubes: each key is a ball, and a pixel takes the ball whose surface is nearest.
// The paint then holds where on the ball the pixel is.

#include "Fibers/Distance.glsl"
#include "Fibers/VisibilityKey.glsl"

uniform usampler2D keys;
uniform int width;

out uvec2 widened;

void main()
{
  int reach = width / 2;
  float radius = float(reach) + 0.4;
  ivec2 last = textureSize(keys, 0) - 1;
  float nearest = 1e30;
  uvec2 best = uvec2(0);
  vec2 place = vec2(0);
  for (int y = -reach; y <= reach; ++y)
  {
    int span = int(sqrt(radius * radius - float(y * y)));
    for (int x = -span; x <= span; ++x)
    {
      uvec2 key = texelFetch(keys, clamp(ivec2(gl_FragCoord.xy) - ivec2(x, y), ivec2(0), last), 0).xy;
      float distance = DistanceAt(ClosenessOf(key));
      distance -= PixelSizeAt(distance) * sqrt(radius * radius - float(x * x + y * y));
      if (!IsEmpty(key) && distance < nearest)
      {
        nearest = distance;
        best = key;
        place = vec2(x, y) / radius;
      }
    }
  }
  uvec2 bytes = uvec2(round(127.5 * place + 127.5));
  uint tangent = (best.y & 255u) << 8 | best.x >> 24;
  widened = IsEmpty(best)
    ? best
    : MakeKey(clamp(ClosenessAt(nearest), 0.0, 1.0), tangent, bytes.y << 8 | bytes.x);
}
