// Adds a lit sample to a layer.

#include "Fibers/LayerSums.glsl"

out vec4 color;

void Output(vec3 lit, float closeness)
{
  color = vec4(clamp(lit, 0.0, 1.0) + vec3(SampleMark, 0, 0), closeness);
}
