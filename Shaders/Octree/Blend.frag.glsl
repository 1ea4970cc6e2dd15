#version 150

// Puts the finished rays into the view: their colors, or with DEPTHS the depths of their surfaces.
uniform sampler2D sums;
uniform sampler2D progress;
uniform vec2 viewCorner;
uniform float stride;
// The first and the last ray that were cast.
uniform vec4 castRays;
uniform mat2 depthToBuffer;

out vec4 color;

void main()
{
  vec2 at = clamp((gl_FragCoord.xy - viewCorner) / stride, castRays.xy + 0.5, castRays.zw + 0.5);
#ifdef DEPTHS
  float surface = texelFetch(progress, ivec2(at), 0).x;
  if (surface > 1e29)
  {
    discard;
  }
  vec2 depth = depthToBuffer * vec2(surface, 1);
  gl_FragDepth = depth.x / depth.y;
#elif defined(COARSE)
  color = textureLod(sums, at / textureSize(sums, 0), 0);
#else
  color = texelFetch(sums, ivec2(at), 0);
#endif
}
