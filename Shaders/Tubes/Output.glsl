// Writes a ray's hit into the view, or with LAYER into a layer.

#include "Fibers/LayerSums.glsl"

// From a pixel of the window to one of the camera's.
uniform ivec2 pixelOffset;

out vec4 color;

ivec2 CameraPixel()
{
  return ivec2(gl_FragCoord.xy) + pixelOffset;
}

void Output(vec3 lit, float closeness)
{
#ifdef LAYER
  color = vec4(clamp(lit, 0.0, 1.0) + vec3(SampleMark, 0, 0), closeness);
#else
  color = vec4(lit, 1);
  gl_FragDepth = 1.0 - closeness;
#endif
}

vec3 ColorOf(uint word)
{
  return vec3(uvec3(word, word >> 8, word >> 16) & 255u) / 255.0;
}
