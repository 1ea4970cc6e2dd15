#version 330

// Casts a ray at the tubes for each pixel, and lights what it hits. A ray that runs out of
// fetches writes nothing.

#ifndef SHAPE
#define SHAPE 0
#endif

#include "Tubes/Pixel.glsl"
#include "Tubes/Ray.glsl"

#include "Tubes/Colors.glsl"
#include "Tubes/Shading.glsl"
#include "Tubes/Shapes.glsl"

#include "Tubes/Traversal.glsl"

// Both take a column, a row and 1.
uniform mat3 starts;
uniform mat3 spans;
uniform float farWeight;

out uvec2 result;

void main()
{
  vec3 pixel = vec3(floor(gl_FragCoord.xy), 1);
  vec3 span = spans * pixel;
  float whole = length(span);
  Ray ray = Ray(starts * pixel, span / whole, whole, -1, 0.0);
  if (!Traverse(ray))
  {
    discard;
  }
  if (ray.segment < 0)
  {
    result = uvec2(0);
    return;
  }
  Joint from = JointAt(ray.segment);
  Joint to = JointAt(ray.segment + 1);
  Surface surface = SurfaceAt(ray, from, to);
  vec3 center = mix(from.position, to.position, surface.share);
  float behind = whole - ray.distance;
  result = MakePixel(Shade(ray, surface, center, BaseColor(ray.segment, surface)),
    behind / (ray.distance * farWeight + behind));
}
